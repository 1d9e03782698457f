export const SEVERITIES = ['noop', 'silence', 'suspend'] as const;
export type Severity = (typeof SEVERITIES)[number];

export const ROLE_NAMES = ['user', 'moderator', 'admin', 'owner'] as const;
export type Role = (typeof ROLE_NAMES)[number] | { name: string; permissions: number };

export const LOGIN_STATES = ['active', 'disabled', 'unconfirmed', 'unapproved'] as const;
export const TOKEN_STATES = ['active', 'revoked', 'expired'] as const;
export const AUDIENCES = ['nobody', 'users', 'everyone'] as const;
export type Audience = (typeof AUDIENCES)[number];

export interface Account {
  id: string;
  username: string;
  /** The handle's domain in punycode; null for a local account. */
  domain: string | null;
  /** Where its pages are, if not at `domain`. */
  webHost: string | null;
  displayName: string;
  note: string;
  /** False until a search with `resolve` has fetched it. */
  known: boolean;
  unreachable: boolean;
  suspended: boolean;
  /** Approves each follower, and never does so by itself. */
  locked: boolean;
  /** Its successor. */
  moved: Account | null;
  role: Role;
  login: (typeof LOGIN_STATES)[number];
  locale: string | null;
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

export const REPLIES_POLICIES = ['list', 'followed', 'none'] as const;

export interface List {
  id: number;
  owner: Account;
  title: string;
  repliesPolicy: (typeof REPLIES_POLICIES)[number];
  exclusive: boolean;
  members: Set<Account>;
}

export interface Post {
  id: string;
  author: Account;
  text: string;
  createdAt: string;
  replyTo: Post | null;
  quotes: Post | null;
  /** The booster whom pages name. */
  boostedBy: Account | null;
  alsoBoostedBy: Account[];
  /** Oldest first. */
  favourites: Favourite[];
}

export interface Favourite {
  id: number;
  by: Account;
}

/** To Mastodon a boost is a status, with an id of its own. */
export interface Boost {
  id: string;
  author: Account;
  original: Post;
}

export type Status = Post | Boost;

export interface Mute extends Tie {
  /** Whether notifications are muted too. */
  notifications: boolean;
  expiresAt: string | null;
}

export const FILTER_CONTEXTS = ['home', 'notifications', 'public', 'thread', 'account'] as const;
export type FilterContext = (typeof FILTER_CONTEXTS)[number];
export const FILTER_ACTIONS = ['warn', 'hide', 'blur'] as const;

export interface Filter {
  id: number;
  owner: Account;
  title: string;
  context: FilterContext[];
  action: (typeof FILTER_ACTIONS)[number];
  expiresAt: string | null;
  keywords: Keyword[];
}

export interface Keyword {
  id: number;
  keyword: string;
  wholeWord: boolean;
}

export interface Rule {
  id: number;
  text: string;
  hint: string;
}

export const REPORT_CATEGORIES = ['other', 'spam', 'legal', 'violation'] as const;

export interface Report {
  id: number;
  by: Account;
  target: Account;
  category: (typeof REPORT_CATEGORIES)[number];
  comment: string;
  /** The ids of posts or boosts. */
  posts: string[];
  rules: number[];
  /** Whether a copy went to the target's server. */
  forward: boolean;
}

export interface DomainBlock {
  id: number;
  by: Account;
  domain: string;
}

export interface ServerDomainSettings {
  /** Mastodon 4.3 stores null for a blank one. Only a scenario can hold that here. */
  severity: Severity | null;
  rejectMedia: boolean;
  rejectReports: boolean;
  privateComment: string | null;
  publicComment: string | null;
  obfuscate: boolean;
}

export interface ServerDomainBlock extends ServerDomainSettings {
  id: number;
  domain: string;
  digest: string;
  createdAt: string;
}

export interface EmailDomainBlock {
  id: number;
  domain: string;
  createdAt: string;
  allowWithApproval: boolean;
  /** The domain of the block with which this one is deleted. */
  parent: string | null;
  attempts: { at: number; ip: string }[];
}

export interface CanonicalEmailBlock {
  id: number;
  hash: string;
}

export interface App {
  id: number;
  name: string;
  website: string | null;
  scopes: string[];
  redirectUris: string[];
  clientId: string;
  clientSecret: string;
}

export interface Token {
  token: string;
  app: App;
  /** Null for an app's own token. */
  user: Account | null;
  scopes: string[];
  state: (typeof TOKEN_STATES)[number];
  /** Given out through OAuth, so not for the front page to show. */
  issued: boolean;
  createdAt: string;
}

export interface Grant {
  app: App;
  user: Account;
  scopes: string[];
  redirectUri: string;
  challenge: string | undefined;
  expiresAt: number;
}
