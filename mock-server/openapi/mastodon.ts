import {
  adminScopes,
  READ_ACCOUNTS,
  READ_BLOCKS,
  READ_FOLLOW_REQUESTS,
  READ_LISTS,
  WRITE_BLOCKS,
  WRITE_FOLLOWS,
  WRITE_LISTS,
} from '../mastodon/oauth/scopes.ts';
import { REPLIES_POLICIES, SEVERITIES } from '../state/enums.ts';
import { array, each, object, oneOf, openObject, type Properties, ref } from './build.ts';
import { MODERATION } from './moderation.ts';
import { NOTIFICATIONS } from './notifications.ts';
import { OAUTH } from './oauth.ts';
import {
  ACCOUNT_PAGE,
  type Api,
  asAnyone,
  asUser,
  type Operation,
  type Operations,
  relation,
  response,
} from './operation.ts';
import { boolean, digits, emptyList, integer, string, uri } from './primitives.ts';
import { STATUSES } from './statuses.ts';

const SETTINGS: Properties = {
  'severity?': oneOf(SEVERITIES),
  ...each('reject_media? reject_reports? obfuscate?', boolean),
  ...each('private_comment? public_comment?', string),
};

function adminResource(resource: string, entity: string, noun: string, body: Properties): Operations {
  const path = `/api/v1/admin/${resource}`;
  const read = adminScopes('read', resource);
  const write = adminScopes('write', resource);
  return {
    [`get ${path}`]: { summary: `List ${noun}s`, scopes: read, paged: true, returns: array(ref(entity)) },
    [`post ${path}`]: { summary: `Create one ${noun}`, scopes: write, body, returns: ref(entity), refusals: [422] },
    [`get ${path}/{id}`]: { summary: `Show one ${noun}`, scopes: read, returns: ref(entity) },
    [`delete ${path}/{id}`]: { summary: `Remove one ${noun}`, scopes: write, returns: ref('Empty') },
  };
}

const update: Operation = {
  summary: 'Change the fields sent. An unknown severity is 500 in the dialect `documented`',
  scopes: adminScopes('write', 'domain_blocks'),
  body: SETTINGS,
  returns: ref('ServerDomainBlock'),
  refusals: [422, 500],
};

const measured = object({ domain: string, 'include_subdomains?': boolean });

const ADMIN: Operations = {
  ...adminResource('domain_blocks', 'ServerDomainBlock', 'server-domain block', { domain: string, ...SETTINGS }),
  'put /api/v1/admin/domain_blocks/{id}': update,
  'patch /api/v1/admin/domain_blocks/{id}': update,
  ...adminResource('email_domain_blocks', 'EmailDomainBlock', 'email-domain block', {
    domain: string,
    'allow_with_approval?': boolean,
  }),
  ...adminResource(
    'canonical_email_blocks',
    'CanonicalEmailBlock',
    'canonical-email block',
    each('email? canonical_email_hash?', string),
  ),
  'post /api/v1/admin/canonical_email_blocks/test': {
    summary: 'Find the block that covers an address',
    scopes: adminScopes('read', 'canonical_email_blocks'),
    body: { email: string },
    returns: { ...array(ref('CanonicalEmailBlock')), maxItems: 1 },
  },
  'post /api/v1/admin/measures': {
    summary: 'Count the follows between this server and a domain',
    scopes: ['admin:read'],
    body: {
      keys: array(string),
      ...each('start_at end_at', string),
      ...each('instance_follows? instance_followers?', measured),
    },
    returns: array(ref('Measure')),
  },
};

const USER: Operations = {
  'get /api/v1/domain_blocks': asUser('List blocked domains', READ_BLOCKS, { paged: true, returns: array(string) }),
  'post /api/v1/domain_blocks': asUser('Block a domain', WRITE_BLOCKS, {
    body: { domain: string },
    returns: ref('Empty'),
  }),
  'delete /api/v1/domain_blocks': asUser('Unblock a domain', WRITE_BLOCKS, {
    query: { domain: string },
    returns: ref('Empty'),
  }),
  'get /api/v1/domain_blocks/preview': asUser('Count the follows with a domain', WRITE_BLOCKS, {
    query: { 'domain?': string },
    returns: object(each('following_count followers_count', integer)),
  }),
  'get /api/v1/blocks': asUser('List blocked accounts', READ_BLOCKS, ACCOUNT_PAGE),
  'post /api/v1/accounts/{id}/block': relation('Block an account', WRITE_BLOCKS),
  'post /api/v1/accounts/{id}/unblock': relation('Unblock an account', WRITE_BLOCKS),
  'get /api/v1/accounts/verify_credentials': asUser('Show the user and their role', ['profile', ...READ_ACCOUNTS], {
    returns: ref('CredentialAccount'),
  }),
  'get /api/v1/accounts/relationships': asUser('Show how the user stands to accounts', ['read', 'read:follows'], {
    query: { 'id[]?': array(digits), 'with_suspended?': boolean },
    returns: array(ref('Relationship')),
  }),
  'get /api/v1/accounts/lookup': asAnyone('Find a known account', READ_ACCOUNTS, {
    query: { acct: string },
    returns: ref('Account'),
    refusals: [404],
  }),
  'get /api/v1/accounts/search': asUser('Search for accounts', READ_ACCOUNTS, {
    query: { 'q?': string, ...each('resolve? following?', boolean), ...each('limit? offset?', integer) },
    returns: array(ref('Account')),
    refusals: [503],
  }),
  'get /api/v1/accounts/{id}': asAnyone('Show an account', READ_ACCOUNTS, { returns: ref('Account') }),
  'get /api/v1/accounts/{id}/following': asAnyone('List follows', READ_ACCOUNTS, ACCOUNT_PAGE),
  'get /api/v1/accounts/{id}/followers': asAnyone('List followers', READ_ACCOUNTS, ACCOUNT_PAGE),
  'get /api/v2/search': asAnyone('Search for accounts, or resolve a handle or an address', ['read', 'read:search'], {
    query: {
      q: string,
      'type?': oneOf(['accounts', 'statuses', 'hashtags']),
      'resolve?': boolean,
      ...each('limit? offset?', integer),
    },
    returns: object({ accounts: array(ref('Account')), statuses: array(ref('Status')), hashtags: emptyList }),
    refusals: [503],
  }),
};

const FOLLOWS: Operations = {
  'post /api/v1/accounts/{id}/follow': {
    ...relation('Follow an account or ask to, or change the options', WRITE_FOLLOWS),
    body: { ...each('reblogs? notify?', boolean), 'languages?': array(string) },
  },
  'post /api/v1/accounts/{id}/unfollow': relation('Unfollow an account, or withdraw a request', WRITE_FOLLOWS),
  'post /api/v1/accounts/{id}/remove_from_followers': relation('End an account’s follow of the user', WRITE_FOLLOWS),
  'get /api/v1/follow_requests': asUser('List the accounts that ask to follow', READ_FOLLOW_REQUESTS, ACCOUNT_PAGE),
  'post /api/v1/follow_requests/{id}/authorize': relation('Accept an account’s request', WRITE_FOLLOWS),
  'post /api/v1/follow_requests/{id}/reject': relation('Reject an account’s request', WRITE_FOLLOWS),
};

const LISTS: Operations = {
  'get /api/v1/lists': asUser('List the user’s lists', READ_LISTS, { returns: array(ref('List')) }),
  'post /api/v1/lists': asUser('Create a list', WRITE_LISTS, {
    body: { title: string, 'replies_policy?': oneOf(REPLIES_POLICIES), 'exclusive?': boolean },
    returns: ref('List'),
  }),
  'get /api/v1/lists/{id}': asUser('Show a list', READ_LISTS, { returns: ref('List') }),
  'delete /api/v1/lists/{id}': asUser('Remove a list', WRITE_LISTS, { returns: ref('Empty') }),
  'get /api/v1/lists/{id}/accounts': asUser(
    'List a list’s accounts; all of them if `limit` is 0',
    READ_LISTS,
    ACCOUNT_PAGE,
  ),
  'post /api/v1/lists/{id}/accounts': asUser('Add followed accounts to a list', WRITE_LISTS, {
    body: { account_ids: array(digits) },
    returns: ref('Empty'),
  }),
  'delete /api/v1/lists/{id}/accounts': asUser('Take accounts off a list', WRITE_LISTS, {
    query: { 'account_ids[]': array(digits) },
    returns: ref('Empty'),
  }),
  'get /api/v1/accounts/{id}/lists': asUser('List the user’s lists that hold an account', READ_LISTS, {
    returns: array(ref('List')),
  }),
};

const DISCOVERY: Operations = {
  'get /api/v1/instance': {
    summary: 'Describe the server',
    returns: openObject({ ...each('uri title version', string), rules: array(ref('Rule')) }),
  },
  'get /api/v2/instance': {
    summary: 'Describe the server',
    returns: openObject({
      ...each('domain title version', string),
      api_versions: object({ mastodon: integer }),
      rules: array(ref('Rule')),
    }),
  },
  'get /api/v1/instance/rules': { summary: 'List the server’s rules', returns: array(ref('Rule')), refusals: [401] },
  'get /api/v1/instance/domain_blocks': {
    summary: 'List the server’s blocks as the public sees them',
    returns: array(ref('PublicDomainBlock')),
    refusals: [401],
    special: {
      304: response('`If-None-Match` is exactly the `ETag`'),
      404: response('The list is hidden from the caller'),
    },
  },
  'get /.well-known/webfinger': {
    summary: 'Find the true handle of an account',
    query: { resource: string },
    special: {
      200: response('OK', 'application/jrd+json', ref('WebFinger')),
      301: response('Asked of a handle domain whose server is on another host'),
      400: response('Malformed'),
      404: response('Unknown'),
      410: response('Gone'),
    },
  },
  'get /.well-known/nodeinfo': {
    summary: 'Locate NodeInfo',
    returns: object({ links: array(object(each('rel href', uri))) }),
  },
  'get /nodeinfo/2.0': {
    summary: 'Name the software',
    returns: openObject({ software: object(each('name version', string)) }),
  },
};

export const MASTODON: Api = {
  tag: 'Mastodon',
  bodyTypes: ['application/json', 'application/x-www-form-urlencoded', 'multipart/form-data'],
  error: ref('Error'),
  refusals: [400, 413, 429],
  operations: {
    ...USER,
    ...FOLLOWS,
    ...LISTS,
    ...MODERATION,
    ...STATUSES,
    ...NOTIFICATIONS,
    ...ADMIN,
    ...DISCOVERY,
    ...OAUTH,
  },
};
