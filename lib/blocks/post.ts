import type { Sender } from './senders.ts';

/** A post, as the user's server knows it. */
export interface Post {
  id: string;
  author: { id: string; handle: string };
  /** Its first words, as plain text. */
  excerpt: string;
  /** The user has muted its thread. */
  isMuted?: boolean;
}

export type Reaction = 'wrote' | 'replied' | 'quoted' | 'boosted' | 'favourited';

/** Someone who took part in a pile-on. */
export interface Participant {
  handle: string;
  displayName: string;
  reactions: Reaction[];
  /** What they are to the user. A request to follow counts as the follow, if it is the user's. */
  tie?: 'self' | 'followed' | 'follower' | 'unknown';
}

export interface PileOn {
  post: Post;
  isOwnPost: boolean;
  people: Participant[];
  /** The same people in full, without the user. */
  senders: Sender[];
  /** The server would not list its quotes. */
  lacksQuotes?: boolean;
  /** More took part than are read. */
  isCutShort: boolean;
}
