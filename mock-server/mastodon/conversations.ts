import type { Instance } from '../state/instance.ts';
import type { Account, Conversation, Post } from '../state/records.ts';
import { byLongId } from '../state/table.ts';
import { participantsIn } from './posts/participants.ts';

/** Adds a direct post to the owner's row for its thread and participants, which is made if there is none. */
export function addToConversation(db: Instance, owner: Account, post: Post): void {
  const others = othersIn(db, owner, post);
  const existing = db.conversations
    .of(owner)
    .rows.find(
      ({ posts, participants }) =>
        participants.length === others.length &&
        participants.every((account, index) => account === others[index]) &&
        posts.some(({ thread }) => thread === post.thread),
    );
  const row = existing ?? startConversation(db, owner, post, db.takeId('conversations'));
  if (!row.posts.includes(post)) appendPost(row, post);
}

export function startConversation(db: Instance, owner: Account, post: Post, id: number): Conversation {
  const participants = othersIn(db, owner, post);
  return db.conversations.of(owner).add({ id, owner, participants, posts: [], unread: false });
}

export function appendPost(row: Conversation, post: Post): void {
  row.posts = [...row.posts, post].sort(byLongId);
  row.unread = row.posts.at(-1)?.author !== row.owner;
}

function othersIn(db: Instance, owner: Account, post: Post): Account[] {
  return participantsIn(db, post).filter((account) => account !== owner);
}
