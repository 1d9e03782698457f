import type { Instance } from '../../state/instance.ts';
import type { Post } from '../../state/records.ts';
import { recountRequest } from '../notifications/requests.ts';
import { conversationOwners } from './participants.ts';

/** Takes the post's boosts and notifications with it. Replies and quotes stay, and no longer point to it. */
export function deletePost(db: Instance, post: Post): void {
  db.posts.delete(post.id);
  for (const { id } of post.boosts) db.boosts.delete(id);
  for (const { id } of [post, ...post.boosts]) db.deletedIds.add(id);
  db.recountPosts();

  if (post.replyTo) post.replyTo.replies = post.replyTo.replies.filter((reply) => reply !== post);
  for (const reply of post.replies) reply.replyTo = null;
  if (post.quotes) post.quotes.quotedBy = post.quotes.quotedBy.filter((quote) => quote !== post);
  for (const quote of post.quotedBy) quote.quotes = null;

  for (const user of db.accounts.locals) {
    db.notifications.peek(user)?.removeWhere((row) => row.post === post);
    const request = db.notificationRequests.peek(user)?.withKey(post.author.id);
    if (request?.post === post) request.post = null;
    if (request) recountRequest(db, request);
  }
  for (const owner of conversationOwners(db, post)) {
    const table = db.conversations.of(owner);
    for (const row of table.rows) row.posts = row.posts.filter((other) => other !== post);
    table.removeWhere(({ posts }) => posts.length === 0);
  }
}
