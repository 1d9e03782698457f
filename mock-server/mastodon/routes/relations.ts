import type { Call, Reply, Route } from '../../http/call.ts';
import { throttle } from '../../http/throttle.ts';
import type { Account } from '../../state/records.ts';
import { requireUser } from '../auth.ts';
import { accountEntity, relationshipEntity } from '../entities.ts';
import { notAllowed, notFound } from '../errors.ts';
import { FOLLOWS } from '../limits.ts';
import { READ_BLOCKS, WRITE_BLOCKS } from '../oauth/scopes.ts';
import { paged, userPaging } from '../paging.ts';
import { accountInPath } from './accounts.ts';

const WRITE_FOLLOWS = ['follow', 'write', 'write:follows'];

export const relationRoutes: Route[] = [
  { method: 'get', path: '/api/v1/blocks', handle: listBlocks },
  action('block', WRITE_BLOCKS, block),
  action('unblock', WRITE_BLOCKS, ({ mock }, from, to) => mock.world.mastodon.accountBlocks.of(from).remove(to.id)),
  action('follow', WRITE_FOLLOWS, follow),
  action('unfollow', WRITE_FOLLOWS, ({ mock }, from, to) => mock.world.mastodon.endFollow({ from, to })),
];

/** A route that changes how the user stands to an account, and answers with the Relationship. */
function action(name: string, scopes: string[], change: (call: Call, from: Account, to: Account) => void): Route {
  return {
    method: 'post',
    path: `/api/v1/accounts/:id/${name}`,
    handle(call: Call): Reply {
      const user = requireUser(call, scopes);
      const other = accountInPath(call);
      change(call, user, other);
      return { json: relationshipEntity(call, user, other) };
    },
  };
}

function listBlocks(call: Call): Reply {
  const db = call.mock.world.mastodon;
  return paged(
    call,
    db.accountBlocks.of(requireUser(call, READ_BLOCKS)),
    userPaging(40, call.mock.dialect.userListsHonourMinId),
    ({ to }) => accountEntity(call, to),
    ({ to }) => !db.isSuspended(to),
  );
}

function block({ mock }: Call, from: Account, to: Account): void {
  const db = mock.world.mastodon;
  if (from === to || db.blocks(from, to)) return;
  db.endFollow({ from, to });
  db.endFollow({ from: to, to: from });
  db.accountBlocks.of(from).add({ id: db.takeId('accountBlocks'), from, to, createdAt: mock.timestamp() });
}

function follow(call: Call, from: Account, to: Account): void {
  const db = call.mock.world.mastodon;
  if (from === to || db.isSuspended(to)) throw notFound();
  if (db.blocks(from, to) || db.blocks(to, from) || db.blocksDomainOf(from, to)) throw notAllowed();
  if (db.follows(from, to)) return;
  throttle(call, [[FOLLOWS, from.id]]);
  db.addFollow({ id: db.takeId('follows'), from, to, createdAt: call.mock.timestamp() });
}
