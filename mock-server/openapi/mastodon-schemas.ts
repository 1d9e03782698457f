import { REPLIES_POLICIES, SEVERITIES } from '../state/records.ts';
import {
  anyObject,
  array,
  boolean,
  dateTime,
  digits,
  each,
  emptyList,
  integer,
  nullable,
  object,
  oneOf,
  openObject,
  type Properties,
  ref,
  string,
  uri,
} from './build.ts';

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

export const MASTODON_SCHEMAS: Properties = {
  Error: object({ error: string, 'error_description?': string, 'existing_domain_block?': ref('ServerDomainBlock') }),
  Empty: object({}),
  Account: object(ACCOUNT),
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
  Status: openObject({ id: digits, created_at: dateTime, url: uri, uri, content: string, account: ref('Account') }),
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
