import type { Call, Reply, Route } from '../../http/call.ts';
import type { Account } from '../../state/records.ts';
import { requireUser } from '../auth.ts';
import { clearContact } from '../blocking.ts';
import { accountEntity } from '../entities.ts';
import { READ_MUTES, WRITE_MUTES } from '../oauth/scopes.ts';
import { paged, userPaging } from '../paging.ts';
import { expiryIn } from './expiry.ts';
import { relationAction } from './relations.ts';

export const muteRoutes: Route[] = [
  { method: 'get', path: '/api/v1/mutes', handle: listMutes },
  relationAction('/api/v1/accounts/:id/mute', WRITE_MUTES, mute),
  relationAction('/api/v1/accounts/:id/unmute', WRITE_MUTES, ({ db }, from, to) => db.mutes.of(from).remove(to.id)),
];

function listMutes(call: Call): Reply {
  const { db } = call;
  return paged(
    call,
    db.mutes.of(requireUser(call, READ_MUTES)),
    userPaging(40, false),
    ({ to, expiresAt }) => ({ ...accountEntity(call, to), mute_expires_at: expiresAt }),
    ({ to }) => !db.isSuspended(to),
  );
}

/** Muting again overwrites both options, even those that are not sent. */
function mute(call: Call, from: Account, to: Account): void {
  const { db, mock, params } = call;
  if (from === to) return;
  const duration = params.integer('duration');
  const options = {
    notifications: params.flag('notifications') ?? true,
    expiresAt: duration ? expiryIn(call, duration) : null,
  };
  const existing = db.muteOf(from, to);
  if (existing) Object.assign(existing, options);
  else db.mutes.of(from).add({ id: db.takeId('mutes'), from, to, createdAt: mock.timestamp(), ...options });
  if (options.notifications) mock.jobs.add(() => clearContact(db, from, to));
}
