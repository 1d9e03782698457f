import type { Call, Reply, Route } from '../../http/call.ts';
import type { Account } from '../../state/records.ts';
import { requireUser } from '../auth.ts';
import { blockAccount } from '../blocking.ts';
import { accountEntity, relationshipEntity } from '../entities.ts';
import { READ_BLOCKS, WRITE_BLOCKS } from '../oauth/scopes.ts';
import { paged, userPaging } from '../paging.ts';
import { accountInPath } from './accounts.ts';

export const relationRoutes: Route[] = [
  { method: 'get', path: '/api/v1/blocks', handle: listBlocks },
  relationAction('/api/v1/accounts/:id/block', WRITE_BLOCKS, ({ mock }, from, to) => blockAccount(mock, from, to)),
  relationAction('/api/v1/accounts/:id/unblock', WRITE_BLOCKS, ({ db }, from, to) =>
    db.accountBlocks.of(from).remove(to.id),
  ),
];

/** A route that changes how the user stands to an account, and answers with the Relationship. */
export function relationAction(
  path: string,
  scopes: string[],
  change: (call: Call, user: Account, other: Account) => void,
): Route {
  return {
    method: 'post',
    path,
    handle(call: Call): Reply {
      const user = requireUser(call, scopes);
      const other = accountInPath(call);
      change(call, user, other);
      return { json: relationshipEntity(call, user, other) };
    },
  };
}

function listBlocks(call: Call): Reply {
  const { db } = call;
  return paged(
    call,
    db.accountBlocks.of(requireUser(call, READ_BLOCKS)),
    userPaging(40, call.mock.dialect.userListsHonourMinId),
    ({ to }) => accountEntity(call, to),
    ({ to }) => !db.isSuspended(to),
  );
}
