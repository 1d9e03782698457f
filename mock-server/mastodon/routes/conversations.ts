import type { Call, Reply, Route } from '../../http/call.ts';
import type { Conversation, Post } from '../../state/records.ts';
import { requireUser } from '../auth.ts';
import { accountEntity, type Entity } from '../entities.ts';
import { READ_STATUSES } from '../oauth/scopes.ts';
import { feedPaging, pagedByLongId } from '../paging.ts';
import { statusEntity } from '../posts/entity.ts';
import { isStored } from '../posts/visibility.ts';

export const conversationRoutes: Route[] = [{ method: 'get', path: '/api/v1/conversations', handle: list }];

/** Ordered and paged by the id of each row's last post. Unlike notifications, it keeps suspended accounts. */
function list(call: Call): Reply {
  const user = requireUser(call, READ_STATUSES);
  const entries = call.db.conversations.of(user).rows.flatMap((row) => {
    const last = row.posts.findLast(isStored);
    return last ? { id: last.id, row, last } : [];
  });
  return pagedByLongId(call, entries, feedPaging(20), ({ row, last }) => conversationEntity(call, row, last));
}

function conversationEntity(call: Call, { id, unread, owner, participants }: Conversation, last: Post): Entity {
  const others = participants.filter(({ known }) => known);
  return {
    id: String(id),
    unread,
    // A note to oneself names its writer.
    accounts: (others.length > 0 ? others : [owner]).map((account) => accountEntity(call, account)),
    last_status: statusEntity(call, last, owner),
  };
}
