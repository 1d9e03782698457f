import type { Profile, WholePost } from './evidence.ts';
import type { Relationship } from './model.ts';

/**
 * A `reply` answers the one who is being piled on, or whose post was gathered, and a `sideReply` anyone else. A `post`
 * is the gathered post itself, and a `request` asks to follow.
 */
export const CONTACT_TYPES = [
  'post',
  'private',
  'reply',
  'sideReply',
  'mention',
  'quote',
  'boost',
  'favourite',
  'follow',
  'request',
  'misc',
] as const;
export type ContactType = (typeof CONTACT_TYPES)[number];

/** One thing that someone sent the user, or did to a post. */
export interface Contact {
  /** Unique among one sender's. */
  id: string;
  type: ContactType;
  at?: number;
  /** The server's notification policy kept it aside. */
  isFiltered?: boolean;
  /** What they wrote, or else the post that they reacted to. */
  post?: WholePost;
}

/** A row of Mentions or of a pile-on. */
export interface Sender {
  profile: Profile;
  contacts: Contact[];
  /** Absent until the server has been asked, and null if it did not say. */
  relationship?: Relationship | null;
}

/** As many accounts as one request asks about. */
export const RELATIONSHIPS_AT_ONCE = 80;

/** What a post that reached the account `addressee` is to it. */
export function typeOfPost({ visibility, replyTo }: WholePost, addressee: string): ContactType {
  if (visibility === 'direct') return 'private';
  if (!replyTo) return 'mention';
  return replyTo.accountId === addressee ? 'reply' : 'sideReply';
}
