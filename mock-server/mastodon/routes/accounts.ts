import type { Call, Reply, Route } from '../../http/call.ts';
import type { Account } from '../../state/records.ts';
import { byLongId } from '../../state/table.ts';
import { optionalUser, requireUser } from '../auth.ts';
import { accountEntity, relationshipEntity } from '../entities.ts';
import { notFound } from '../errors.ts';
import { READ_ACCOUNTS } from '../oauth/scopes.ts';
import { paged, userPaging } from '../paging.ts';
import { roleOf } from '../roles.ts';

const PATH = '/api/v1/accounts';
const MAX_COUNTED_REQUESTS = 40;

export const accountRoutes: Route[] = [
  { method: 'get', path: `${PATH}/verify_credentials`, handle: verifyCredentials },
  { method: 'get', path: `${PATH}/lookup`, handle: lookup },
  { method: 'get', path: `${PATH}/relationships`, handle: relationships },
  { method: 'get', path: `${PATH}/:id`, handle: show },
  { method: 'get', path: `${PATH}/:id/following`, handle: (call) => listFollows(call, 'following') },
  { method: 'get', path: `${PATH}/:id/followers`, handle: (call) => listFollows(call, 'followers') },
];

export function isVisible({ known, login }: Account): boolean {
  return known && login !== 'unconfirmed' && login !== 'unapproved';
}

export function accountInPath(call: Call): Account {
  const account = call.db.accounts.withId(call.segments.id ?? '');
  if (!account || !isVisible(account)) throw notFound();
  return account;
}

function verifyCredentials(call: Call): Reply {
  const user = requireUser(call, ['profile', ...READ_ACCOUNTS]);
  const { id, name, permissions } = roleOf(user);
  const { db } = call;
  const requests = db.followRequests.of(user).rows.filter(({ from }) => !db.isSuspended(from));
  return {
    json: {
      ...accountEntity(call, user),
      source: {
        privacy: user.locked ? 'private' : 'public',
        sensitive: false,
        language: user.locale,
        note: user.note,
        fields: [],
        follow_requests_count: Math.min(requests.length, MAX_COUNTED_REQUESTS),
        ...(call.mock.dialect.sendsOptionalFields && { hide_collections: false, discoverable: true, indexable: false }),
      },
      role: { id, name, permissions: String(permissions), color: '', highlighted: name !== '', collection_limit: 10 },
    },
  };
}

function lookup(call: Call): Reply {
  optionalUser(call, READ_ACCOUNTS);
  const { db } = call;
  const account = db.accountAt(call.params.text('acct')?.trim() ?? '');
  if (!account?.known || db.isOnSuspendedDomain(account)) throw notFound();
  return { json: accountEntity(call, account) };
}

function show(call: Call): Reply {
  optionalUser(call, READ_ACCOUNTS);
  return { json: accountEntity(call, accountInPath(call)) };
}

function relationships(call: Call): Reply {
  const user = requireUser(call, ['read', 'read:follows']);
  const { db } = call;
  const withSuspended = call.params.flag('with_suspended');
  const accounts = [...new Set(call.params.list('id'))]
    .flatMap((id) => db.accounts.withId(id) ?? [])
    .filter((account) => account.known && (withSuspended || !db.isSuspended(account)))
    // Mastodon does not keep the order asked for, so a client must match by id.
    .sort(byLongId);
  return { json: accounts.map((account) => relationshipEntity(call, user, account)) };
}

function listFollows(call: Call, list: 'following' | 'followers'): Reply {
  const viewer = optionalUser(call, READ_ACCOUNTS);
  const { db } = call;
  const account = accountInPath(call);
  if (db.isSuspended(account) || (viewer && db.blocks(account, viewer))) return { json: [] };
  const side = list === 'following' ? 'to' : 'from';
  return paged(call, db[list].of(account), userPaging(40, false), (tie) => accountEntity(call, tie[side]));
}
