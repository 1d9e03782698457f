import { addToConversation, appendPost, startConversation } from '../mastodon/conversations.ts';
import { conversationOwners } from '../mastodon/posts/participants.ts';
import type { Instance } from '../state/instance.ts';
import type { Account, Conversation, Post } from '../state/records.ts';
import { InputError } from '../validate.ts';
import { eachRow, found, unused } from './places.ts';
import { freeId, user } from './references.ts';
import type { MastodonLayer } from './schema.ts';

/** Loads the listed rows, and then delivers each direct post to the users whose rows do not have it. */
export function loadConversations(db: Instance, layer: MastodonLayer): void {
  loadListed(db, layer);
  const listed = new Set<string>();
  for (const row of db.conversations.all()) {
    for (const post of row.posts) listed.add(`${row.owner.id} ${post.id}`);
  }
  eachRow('mastodon.posts', layer.posts, ({ id, noConversationFor }) => {
    const post = found('id', id, db.posts.get(id));
    const without = noConversationFor.map((acct, index) => user(db, `noConversationFor[${index}]`, acct));
    for (const owner of conversationOwners(db, post)) {
      if (without.includes(owner) || listed.has(`${owner.id} ${id}`) || !reaches(db, post, owner)) continue;
      addToConversation(db, owner, post);
    }
  });
}

function loadListed(db: Instance, layer: MastodonLayer): void {
  eachRow('mastodon.conversations', layer.conversations, ({ id, unread, ...listed }) => {
    const owner = user(db, 'owner', listed.owner);
    let row: Conversation | undefined;
    for (const [index, postId] of listed.posts.entries()) {
      const field = `posts[${index}]`;
      const post = found(field, postId, db.posts.get(postId));
      if (!conversationOwners(db, post).includes(owner)) {
        throw new InputError(`${field}: "${postId}" is not a direct post to or from the owner`);
      }
      row ??= startConversation(db, owner, post, freeId(db, 'conversations', db.conversations.of(owner), id));
      unused(field, row.posts.includes(post));
      appendPost(row, post);
    }
    if (row && unread !== undefined) row.unread = unread;
  });
}

/** Mastodon adds to a recipient's conversation only when it notifies them and does not filter the notification. */
function reaches(db: Instance, post: Post, owner: Account): boolean {
  if (post.author === owner) return true;
  if (db.refusesNotifications(owner, post.author)) return false;
  const notifications = db.notifications.peek(owner)?.rows ?? [];
  return !notifications.some((row) => row.post === post && row.type === 'mention' && row.filtered);
}
