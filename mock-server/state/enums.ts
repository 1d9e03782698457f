export const SEVERITIES = ['noop', 'silence', 'suspend'] as const;
export const ROLE_NAMES = ['user', 'moderator', 'admin', 'owner'] as const;
export const LOGIN_STATES = ['active', 'disabled', 'unconfirmed', 'unapproved'] as const;
export const TOKEN_STATES = ['active', 'revoked', 'expired'] as const;
export const AUDIENCES = ['nobody', 'users', 'everyone'] as const;
export const REPLIES_POLICIES = ['list', 'followed', 'none'] as const;
export const FILTER_CONTEXTS = ['home', 'notifications', 'public', 'thread', 'account'] as const;
export const FILTER_ACTIONS = ['warn', 'hide', 'blur'] as const;
export const REPORT_CATEGORIES = ['other', 'spam', 'legal', 'violation'] as const;
export const VISIBILITIES = ['public', 'unlisted', 'private', 'direct'] as const;
export const MEDIA_TYPES = ['image', 'video', 'gifv', 'audio'] as const;
export const NOTIFICATION_TYPES = ['mention', 'quote', 'reblog', 'favourite', 'follow', 'follow_request'] as const;
export const POLICY_ACTIONS = ['accept', 'filter', 'drop'] as const;
export const POLICY_FIELDS = [
  'forNotFollowing',
  'forNotFollowers',
  'forNewAccounts',
  'forPrivateMentions',
  'forLimitedAccounts',
  'forBots',
] as const;
export const QUOTE_STATES = ['accepted', 'unauthorized', 'blocked_domain', 'blocked_account', 'muted_account'] as const;
export const APPNET_TOKEN_STATES = ['active', 'revoked', 'expired', 'withdrawn'] as const;

export type Severity = (typeof SEVERITIES)[number];
export type Audience = (typeof AUDIENCES)[number];
export type Visibility = (typeof VISIBILITIES)[number];
export type NotificationType = (typeof NOTIFICATION_TYPES)[number];
export type PolicyAction = (typeof POLICY_ACTIONS)[number];
export type PolicyField = (typeof POLICY_FIELDS)[number];
export type QuoteState = (typeof QUOTE_STATES)[number];
export type FilterContext = (typeof FILTER_CONTEXTS)[number];

export const SEQUENCES = [
  'accounts',
  'apps',
  'follows',
  'followRequests',
  'lists',
  'notifications',
  'notificationRequests',
  'conversations',
  'accountBlocks',
  'mutes',
  'filters',
  'keywords',
  'rules',
  'reports',
  'domainBlocks',
  'serverDomainBlocks',
  'emailDomainBlocks',
  'canonicalEmailBlocks',
] as const;
export type Sequence = (typeof SEQUENCES)[number];
