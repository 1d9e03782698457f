import { conversationOwners, participantsIn } from '../mastodon/posts/participants.ts';
import type { Instance } from '../state/instance.ts';
import type { Account, Conversation, Post } from '../state/records.ts';
import { byLongId } from '../state/table.ts';
import { InputError } from '../validate.ts';
import { eachRow, found, unused } from './places.ts';
import { freeId, user } from './references.ts';
import type { MastodonLayer } from './schema.ts';

/** Loads the listed rows, and then delivers each direct post to the users whose rows do not have it. */
export function loadConversations(db: Instance, layer: MastodonLayer): void {
  loadListed(db, layer);
  const rows = new Map<string, Conversation>();
  const listed = new Set<string>();
  for (const row of db.conversations.all()) {
    for (const post of row.posts) {
      rows.set(rowKey(db, row.owner, post), row);
      listed.add(`${row.owner.id} ${post.id}`);
    }
  }
  eachRow('mastodon.posts', layer.posts, ({ id, noConversationFor }) => {
    const post = found('id', id, db.posts.get(id));
    const without = noConversationFor.map((acct, index) => user(db, `noConversationFor[${index}]`, acct));
    for (const owner of conversationOwners(db, post)) {
      if (without.includes(owner) || listed.has(`${owner.id} ${id}`) || !reaches(db, post, owner)) continue;
      const key = rowKey(db, owner, post);
      const row = rows.get(key) ?? addRow(db, owner, post);
      rows.set(key, row);
      addPost(row, post);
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
      row ??= addRow(db, owner, post, id);
      unused(field, row.posts.includes(post));
      addPost(row, post);
    }
    if (row && unread !== undefined) row.unread = unread;
  });
}

/** Mastodon adds to a recipient's conversation only when it notifies them and does not filter the notification. */
function reaches(db: Instance, post: Post, owner: Account): boolean {
  if (post.author === owner) return true;
  if (db.blocks(owner, post.author) || db.muteOf(owner, post.author)?.notifications) return false;
  const notifications = db.notifications.peek(owner)?.rows ?? [];
  return !notifications.some((row) => row.post === post && row.type === 'mention' && row.filtered);
}

function rowKey(db: Instance, owner: Account, post: Post): string {
  let root = post;
  while (root.replyTo) root = root.replyTo;
  return [owner, root, ...participantsIn(db, post)].map(({ id }) => id).join(' ');
}

function addRow(db: Instance, owner: Account, post: Post, wantedId?: number): Conversation {
  const table = db.conversations.of(owner);
  const participants = participantsIn(db, post).filter((account) => account !== owner);
  return table.add({ id: freeId(db, 'conversations', table, wantedId), owner, participants, posts: [], unread: false });
}

function addPost(row: Conversation, post: Post): void {
  row.posts = [...row.posts, post].sort(byLongId);
  row.unread = row.posts.at(-1)?.author !== row.owner;
}
