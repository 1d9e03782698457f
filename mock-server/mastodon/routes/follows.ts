import type { Call, Reply, Route } from '../../http/call.ts';
import type { Params } from '../../http/params.ts';
import { Refusal } from '../../http/refusal.ts';
import type { Instance } from '../../state/instance.ts';
import { type Account, DEFAULT_FOLLOW_OPTIONS, type Follow, type FollowOptions } from '../../state/records.ts';
import { requireUser } from '../auth.ts';
import { accountEntity, relationshipEntity } from '../entities.ts';
import { notAllowed, notFound, validationFailed } from '../errors.ts';
import { chargeNewFollow, showFollowLimit } from '../limits.ts';
import { READ_FOLLOW_REQUESTS, WRITE_FOLLOWS } from '../oauth/scopes.ts';
import { paged, userPaging } from '../paging.ts';
import { accountInPath } from './accounts.ts';
import { relationAction } from './relations.ts';

const REQUESTS = '/api/v1/follow_requests';
const LANGUAGE_CODE = /^[a-z]{2,3}(-[A-Za-z]{2,4})?$/;

export const followRoutes: Route[] = [
  { method: 'post', path: '/api/v1/accounts/:id/follow', handle: follow },
  relationAction('/api/v1/accounts/:id/unfollow', WRITE_FOLLOWS, ({ db }, from, to) => {
    db.endFollow({ from, to });
    db.endRequest({ from, to });
  }),
  relationAction('/api/v1/accounts/:id/remove_from_followers', WRITE_FOLLOWS, ({ db }, user, follower) =>
    db.endFollow({ from: follower, to: user }),
  ),
  { method: 'get', path: REQUESTS, handle: listRequests },
  decision('authorize', (db, request, now) => db.acceptRequest(request, now)),
  decision('reject', (db, request) => db.endRequest(request)),
];

function follow(call: Call): Reply {
  const user = requireUser(call, WRITE_FOLLOWS);
  const other = accountInPath(call);
  const { selfFollowStatus } = call.mock.dialect;
  if (user === other) {
    throw selfFollowStatus === 403 ? new Refusal(403, 'Following your own account is not allowed') : notFound();
  }
  try {
    followOrUpdate(call, user, other);
  } finally {
    showFollowLimit(call, user);
  }
  // Mastodon expects an unlocked account to accept, and answers as if it had.
  const expected = other.locked ? {} : { following: true, requested: false };
  return { json: { ...relationshipEntity(call, user, other), ...expected } };
}

function followOrUpdate(call: Call, from: Account, to: Account): void {
  const { db, mock, params } = call;
  if (db.isSuspended(to)) throw notFound();
  if (isBlockedEitherWay(db, from, to) || db.blocksDomainOf(from, to) || to.moved) throw notAllowed();
  const existing = db.followOrRequest(from, to);
  const options = readOptions(params, existing ?? DEFAULT_FOLLOW_OPTIONS);
  if (existing) {
    Object.assign(existing, options);
    return;
  }

  chargeNewFollow(call, from);
  const fields = { from, to, createdAt: mock.timestamp(), ...options };
  if (!to.locked && !(to.domain && mock.dialect.remoteFollowIsRequest)) {
    db.addFollow({ id: db.takeId('follows'), ...fields });
    return;
  }
  const request = db.followRequests.of(to).add({ id: db.takeId('followRequests'), ...fields });
  if (!to.locked) mock.jobs.add(() => acceptFromAfar(db, request, mock.timestamp()));
}

function isBlockedEitherWay(db: Instance, one: Account, other: Account): boolean {
  return db.blocks(one, other) || db.blocks(other, one);
}

function readOptions(params: Params, unsent: FollowOptions): FollowOptions {
  const languages = (params.raw('languages') ?? null) === null ? undefined : params.list('languages');
  if (languages?.some((code) => !LANGUAGE_CODE.test(code))) throw validationFailed('Languages is invalid');
  return {
    reblogs: params.flag('reblogs') ?? unsent.reblogs,
    notify: params.flag('notify') ?? unsent.notify,
    languages: languages ?? unsent.languages,
  };
}

/** Stands for the other server's answer to a request. */
function acceptFromAfar(db: Instance, request: Follow, now: string): void {
  const { from, to } = request;
  if (db.requestOf(from, to) !== request || db.isUnreachable(to) || db.isSuspended(to)) return;
  if (!isBlockedEitherWay(db, from, to)) db.acceptRequest(request, now);
}

function listRequests(call: Call): Reply {
  const { db } = call;
  return paged(
    call,
    db.followRequests.of(requireUser(call, READ_FOLLOW_REQUESTS)),
    userPaging(40, false),
    ({ from }) => accountEntity(call, from),
    ({ from }) => !db.isSuspended(from),
  );
}

function decision(name: string, decide: (db: Instance, request: Follow, now: string) => void): Route {
  return relationAction(`${REQUESTS}/:id/${name}`, WRITE_FOLLOWS, ({ db, mock }, user, asker) => {
    const request = db.requestOf(asker, user);
    if (!request) throw notFound();
    decide(db, request, mock.timestamp());
  });
}
