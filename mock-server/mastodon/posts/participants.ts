import type { Instance } from '../../state/instance.ts';
import type { Account, Post } from '../../state/records.ts';
import { byLongId } from '../../state/table.ts';
import { mentionsIn } from './text.ts';

/** A post's author and those whom it mentions, in order of id. */
export function participantsIn(db: Instance, post: Post): Account[] {
  return [...new Set([post.author, ...mentionsIn(db, post)])].sort(byLongId);
}

/** The users to whom a post can give a conversation. */
export function conversationOwners(db: Instance, post: Post): Account[] {
  return post.visibility === 'direct' ? participantsIn(db, post).filter(({ domain }) => !domain) : [];
}
