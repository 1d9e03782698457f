import type { AccountDetails, MastodonLayer } from '../scenario/schema.ts';
import type { Visibility } from './enums.ts';

/** A scenario's row once it is loaded. It has an id, and leaves out the `Resolved` fields, whose types change. */
type Loaded<Rows extends object[], Resolved extends keyof Rows[number] = never> = Omit<
  Rows[number],
  'id' | Resolved
> & { id: number };

export interface Account extends Omit<AccountDetails, 'moved'> {
  id: string;
  username: string;
  /** The handle's domain in punycode; null for a local account. */
  domain: string | null;
  /** Its successor. */
  moved: Account | null;
}

/** A follow, a mute or an account block. */
export interface Tie {
  id: number;
  from: Account;
  to: Account;
  createdAt: string;
}

export interface FollowOptions {
  reblogs: boolean;
  notify: boolean;
  /** Null for all. */
  languages: string[] | null;
}

export const DEFAULT_FOLLOW_OPTIONS: FollowOptions = { reblogs: true, notify: false, languages: null };

/** A follow, or a request for one. */
export interface Follow extends Tie, FollowOptions {}

export interface List extends Loaded<MastodonLayer['lists'], 'owner' | 'accounts'> {
  owner: Account;
  members: Set<Account>;
}

export interface Post {
  id: string;
  author: Account;
  text: string;
  visibility: Visibility;
  /** Those whom it addresses besides the handles in its text. */
  mentions: Account[];
  contentWarning: string;
  media: Attachment[];
  createdAt: string;
  editedAt: string | null;
  replyTo: Post | null;
  /** The id of its thread's first post, which may have been deleted. */
  thread: string;
  quotes: Post | null;
  /** The booster whom pages name. */
  boostedBy: Account | null;
  alsoBoostedBy: Account[];
  onHomePage: boolean;
  replies: Post[];
  quotedBy: Post[];
  /** Oldest first, as are the favourites. */
  boosts: Boost[];
  favourites: Reaction[];
}

export type Attachment = MastodonLayer['posts'][number]['media'][number];

/** A boost or a favourite. */
export interface Reaction {
  id: string;
  author: Account;
}

/** To Mastodon a boost is a status, with an id of its own. */
export interface Boost extends Reaction {
  original: Post;
}

export type Status = Post | Boost;

export interface Notification extends Required<Loaded<MastodonLayer['notifications'], 'to' | 'from' | 'post'>> {
  to: Account;
  from: Account;
  /** The sender's for a mention or a quote, and the recipient's for a boost or a favourite. */
  post: Post | null;
}

/** Stands for one sender's filtered mentions and quotes. */
export interface NotificationRequest {
  id: number;
  to: Account;
  from: Account;
  /** The latest, unless it has been deleted. */
  post: Post | null;
  /** Stored as on Mastodon, where a domain block deletes the notifications and leaves this as it was. */
  count: number;
  createdAt: string;
  updatedAt: string;
}

/** One user's row for the direct posts of a thread that have the same participants. */
export interface Conversation {
  id: number;
  owner: Account;
  /** Without the owner. */
  participants: Account[];
  /** Oldest first, and never empty. */
  posts: Post[];
  unread: boolean;
}

export interface Mute extends Tie {
  /** Whether notifications are muted too. */
  notifications: boolean;
  expiresAt: string | null;
}

export interface Filter extends Loaded<MastodonLayer['filters'], 'owner' | 'keywords'> {
  owner: Account;
  keywords: Keyword[];
}

export type Keyword = Loaded<MastodonLayer['filters'][number]['keywords']>;

export type Rule = Loaded<MastodonLayer['rules']>;

export interface Report extends Required<Loaded<MastodonLayer['reports'], 'by' | 'target'>> {
  by: Account;
  target: Account;
}

export interface DomainBlock {
  id: number;
  by: Account;
  domain: string;
}

export type ServerDomainSettings = Omit<ServerDomainBlock, 'id' | 'domain' | 'createdAt'>;

export type ServerDomainBlock = Required<Loaded<MastodonLayer['serverDomainBlocks']>>;

export interface EmailDomainBlock extends Required<Loaded<MastodonLayer['emailDomainBlocks'], 'attempts'>> {
  attempts: { at: number; ip: string }[];
}

export type CanonicalEmailBlock = Loaded<MastodonLayer['canonicalEmailBlocks']>;

export type App = Loaded<MastodonLayer['apps']>;

export interface Token extends Required<Omit<MastodonLayer['tokens'][number], 'user' | 'clientId'>> {
  app: App;
  /** Null for an app's own token. */
  user: Account | null;
}

export interface Grant {
  app: App;
  user: Account;
  scopes: string[];
  redirectUri: string;
  challenge: string | undefined;
  expiresAt: number;
}
