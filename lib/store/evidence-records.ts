import type { Profile, ServerAnswer, WholePost } from '../blocks/evidence.ts';
import type { Problem, Wait } from '../blocks/problem.ts';
import type { SentReport } from '../blocks/report.ts';

const MEGABYTE = 1_000_000;
/** In bytes of JSON. Past these nothing more is saved, and nothing is dropped. */
export const MAX_EVIDENCE = 200 * MEGABYTE;
export const MAX_FOR_PERSON = 20 * MEGABYTE;
export const MAX_NOTE = 10_000;

/** One account, as one of the user's accounts knows it. */
export interface PersonKey {
  connectionId: string;
  accountId: string;
}

/** `context` is what others wrote in a conversation with them. A `notification` has no post of theirs. */
export const ITEM_GROUPS = ['post', 'privatePost', 'notification', 'context', 'profile'] as const;
export type ItemGroup = (typeof ITEM_GROUPS)[number];

/** All that is kept about one person, but for the items. It can outlast its connection. */
export interface EvidenceRecord extends PersonKey {
  handle: string;
  /** The server that it was read from, and the user's handle there. */
  baseUrl: string;
  ownHandle: string;
  counts: Partial<Record<ItemGroup, number>>;
  size: number;
  /** When an item was last added. Without any, when the first report left. */
  savedAt: number;
  note: string;
  reports: SentReport[];
}

export interface ItemKey extends PersonKey {
  group: ItemGroup;
  remoteId: string;
  /** A digest of its words, so that an edit is kept beside what it replaced. */
  version: string;
}

/** One post, notification or profile, as it was when it was first saved. */
export interface EvidenceItem extends ItemKey {
  savedAt: number;
  author: Profile;
  /** For a notification, the post that it is about. */
  post?: WholePost;
  /** The post that this one answered. Null once the server has said that it has none such. */
  parent?: WholePost | null;
  notification?: { type: string; createdAt?: number; isFiltered?: boolean };
  /** It was the last post of one of the user's conversations. */
  endsConversation?: boolean;
  /** It was too large, so its long texts and lists were shortened. */
  isCut?: boolean;
  answers: ServerAnswer[];
}

/** Something that was read, before it is an item. */
export interface Finding
  extends Pick<EvidenceItem, 'author' | 'post' | 'parent' | 'notification' | 'endsConversation' | 'answers'> {
  notificationId?: string;
}

/** What Mentions or a pile-on has read about someone. It becomes evidence only if the user acts on them. */
export interface Gathered extends PersonKey {
  /** That of their handle. */
  domain: string;
  id: string;
  readAt: number;
  finding: Finding;
}

/** What a save reads. `posts` are those of theirs that address the user, and `parents` are what posts answered. */
export type Source = 'notifications' | 'conversations' | 'clickedPost' | 'posts' | 'parents' | 'profile';

/** Why a source was not read, or not to its end. */
export type Gap = 'noScope' | 'slow' | 'failed' | 'rateLimited' | 'tooMany' | 'notFound' | 'marksSeen';

/** Whom or what one save is about. A domain's is about the clicked post alone. */
export interface Subject {
  /** A handle or an address, until the server has found its account. */
  target?: string;
  account?: { id: string; handle: string };
  domain?: string;
  postUrl?: string;
}

/** How one save went. A block's has the id of its action. */
export interface EvidenceSave {
  id: string;
  connectionId: string;
  /** Whose record it added to, or would have. */
  accountId?: string;
  hasFound?: boolean;
  /** The clicked post, if it was saved. */
  postId?: string;
  gaps: Partial<Record<Source, Gap>>;
  /** Why some of what was read could not be stored. */
  unstored?: 'storageFull' | 'overLimit' | 'failed';
  /** Why a save without a block found nobody. */
  problem?: Problem;
  offersSignIn?: boolean;
  /** Present while there is more to fetch, as is `openOn`, which is indexed. */
  rest?: Subject & Wait & { sources: Source[]; tries: number; isForWrite: boolean };
  openOn?: string;
}
