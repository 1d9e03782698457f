import { policyParam } from '../mastodon/routes/notification-policy.ts';
import {
  FILTER_ACTIONS,
  FILTER_CONTEXTS,
  MEDIA_TYPES,
  NOTIFICATION_TYPES,
  POLICY_ACTIONS,
  POLICY_FIELDS,
  QUOTE_STATES,
  REPLIES_POLICIES,
  REPORT_CATEGORIES,
  SEVERITIES,
  VISIBILITIES,
} from '../state/enums.ts';
import { array, each, nullable, object, oneOf, type Properties, ref } from './build.ts';
import { anyObject, boolean, dateTime, digits, emptyList, integer, string, uri } from './primitives.ts';

const alwaysNull = { type: 'null' };
const digest = { type: 'string', pattern: '^[0-9a-f]{64}$' };

const ACCOUNT: Properties = {
  id: digits,
  created_at: dateTime,
  last_status_at: nullable(string),
  ...each('username acct display_name note', string),
  ...each('locked bot discoverable indexable group hide_collections suspended? noindex?', boolean),
  ...each('url uri avatar avatar_static header header_static', uri),
  ...each('followers_count following_count statuses_count', integer),
  ...each('emojis fields', emptyList),
  'moved?': ref('Account'),
  'roles?': array(object(each('id name color', string))),
};

const APP: Properties = {
  id: digits,
  website: nullable(string),
  ...each('name redirect_uri vapid_key', string),
  ...each('scopes redirect_uris', array(string)),
};

const FILTER: Properties = {
  id: digits,
  title: string,
  context: array(oneOf(FILTER_CONTEXTS)),
  expires_at: nullable(dateTime),
  filter_action: oneOf(FILTER_ACTIONS),
};

export const MASTODON_SCHEMAS: Properties = {
  Error: object({ error: string, 'error_description?': string, 'existing_domain_block?': ref('ServerDomainBlock') }),
  Empty: object({}),
  Account: object(ACCOUNT),
  MutedAccount: object({ ...ACCOUNT, mute_expires_at: nullable(dateTime) }),
  CredentialAccount: object({
    ...ACCOUNT,
    source: anyObject,
    role: object({
      ...each('id name color', string),
      permissions: digits,
      highlighted: boolean,
      collection_limit: integer,
    }),
  }),
  Relationship: object({
    id: digits,
    note: string,
    languages: nullable(array(string)),
    muting_expires_at: nullable(dateTime),
    ...each('following showing_reblogs notifying followed_by blocking blocked_by domain_blocking', boolean),
    ...each('muting muting_notifications requested requested_by endorsed', boolean),
  }),
  List: object({ id: digits, title: string, replies_policy: oneOf(REPLIES_POLICIES), exclusive: boolean }),
  Status: object({
    id: digits,
    created_at: dateTime,
    uri,
    url: nullable(uri),
    account: ref('Account'),
    reblog: nullable(ref('Status')),
    language: nullable(string),
    mentions: array(object({ id: digits, url: uri, ...each('username acct', string) })),
    ...each('in_reply_to_id in_reply_to_account_id', nullable(digits)),
    visibility: oneOf(VISIBILITIES),
    edited_at: nullable(dateTime),
    media_attachments: array(ref('MediaAttachment')),
    ...each('content spoiler_text', string),
    ...each('replies_count reblogs_count favourites_count quotes_count', integer),
    quote: nullable(
      object({
        state: oneOf(QUOTE_STATES),
        'quoted_status?': nullable(ref('Status')),
        'quoted_status_id?': nullable(digits),
      }),
    ),
    ...each('sensitive favourited? reblogged? muted? bookmarked?', boolean),
    ...each('tags emojis', emptyList),
    ...each('card poll', alwaysNull),
    'filtered?': array(object({ filter: object(FILTER), keyword_matches: array(string), status_matches: alwaysNull })),
  }),
  MediaAttachment: object({
    id: digits,
    type: oneOf(MEDIA_TYPES),
    url: { ...string, description: 'For a remote post, the home server’s copy' },
    preview_url: nullable(uri),
    ...each('remote_url description', nullable(string)),
    ...each('preview_remote_url text_url meta blurhash', alwaysNull),
  }),
  Notification: object({
    id: digits,
    type: oneOf(NOTIFICATION_TYPES),
    created_at: dateTime,
    group_key: string,
    'filtered?': { const: true },
    account: ref('Account'),
    'status?': ref('Status'),
  }),
  NotificationPolicy: object({
    ...each(POLICY_FIELDS.map(policyParam).join(' '), oneOf(POLICY_ACTIONS)),
    summary: object(each('pending_requests_count pending_notifications_count', integer)),
  }),
  NotificationRequest: object({
    ...each('id notifications_count', digits),
    ...each('created_at updated_at', dateTime),
    account: ref('Account'),
    last_status: nullable(ref('Status')),
  }),
  Conversation: object({ id: digits, unread: boolean, accounts: array(ref('Account')), last_status: ref('Status') }),
  Filter: object({ ...FILTER, keywords: array(ref('FilterKeyword')), statuses: emptyList }),
  FilterKeyword: object({ id: digits, keyword: string, whole_word: boolean }),
  Rule: object({ id: digits, ...each('text hint', string), translations: object({}) }),
  Report: object({
    id: digits,
    created_at: dateTime,
    action_taken: boolean,
    action_taken_at: alwaysNull,
    category: oneOf(REPORT_CATEGORIES),
    comment: string,
    forwarded: nullable(boolean),
    status_ids: array(digits),
    rule_ids: nullable(array(digits)),
    collection_ids: emptyList,
    target_account: ref('Account'),
  }),
  ServerDomainBlock: object({
    id: digits,
    domain: string,
    digest,
    created_at: dateTime,
    severity: nullable(oneOf(SEVERITIES)),
    ...each('reject_media reject_reports obfuscate', boolean),
    ...each('private_comment public_comment', nullable(string)),
  }),
  PublicDomainBlock: object({
    domain: string,
    digest,
    severity: oneOf(['silence', 'suspend']),
    comment: nullable(string),
  }),
  EmailDomainBlock: object({
    id: digits,
    domain: string,
    created_at: dateTime,
    history: { ...array(object(each('day accounts uses', digits))), minItems: 7, maxItems: 7 },
    'allow_with_approval?': { ...boolean, description: 'Only in the dialect `current`' },
  }),
  CanonicalEmailBlock: object({ id: digits, canonical_email_hash: string }),
  Measure: object({
    key: string,
    unit: nullable(string),
    total: digits,
    data: array(object({ date: { anyOf: [dateTime, { type: 'string', format: 'date' }] }, value: digits })),
  }),
  Application: object(APP),
  CredentialApplication: object({
    ...APP,
    ...each('client_id client_secret', string),
    client_secret_expires_at: integer,
  }),
  Token: object({ ...each('access_token scope', string), token_type: oneOf(['Bearer']), created_at: integer }),
  UserInfo: object({ ...each('name preferred_username', string), ...each('iss sub profile picture', uri) }),
  WebFinger: object({
    subject: string,
    aliases: array(uri),
    links: array(object({ rel: string, type: string, href: uri })),
  }),
};
