import * as v from 'valibot';
import { isScope } from '../mastodon/oauth/scopes.ts';
import { listName, listText } from '../published/schema.ts';
import {
  APPNET_TOKEN_STATES,
  AUDIENCES,
  FILTER_ACTIONS,
  FILTER_CONTEXTS,
  LOGIN_STATES,
  MEDIA_TYPES,
  NOTIFICATION_TYPES,
  POLICY_ACTIONS,
  REPLIES_POLICIES,
  REPORT_CATEGORIES,
  ROLE_NAMES,
  SEQUENCES,
  SEVERITIES,
  TOKEN_STATES,
  VISIBILITIES,
} from '../state/enums.ts';
import { DEFAULT_POLICY } from '../state/policy.ts';
import { wholeNumber } from '../validate.ts';
import { AGO } from './times.ts';

export const SCENARIO_VERSION = 1;

const name = v.pipe(v.string(), v.nonEmpty('must not be empty'));
const text = v.optional(v.string(), '');
const optionalText = v.nullish(v.string(), null);
const on = v.optional(v.boolean(), true);
const off = v.optional(v.boolean(), false);
const rowId = v.optional(wholeNumber(1, 2 ** 50));
const digits = v.pipe(v.string(), v.regex(/^[1-9]\d{0,18}$/, 'expected a string of digits'));
const host = v.pipe(v.string(), v.regex(/^[a-z\d-]+(\.[a-z\d-]+)*$/, 'expected a lower-case ASCII host name'));
const path = v.pipe(v.string(), v.startsWith('/', 'must start with /'));
const secret = v.pipe(v.string(), v.regex(/^[!-~]+$/, 'expected printable ASCII without spaces'));
const isoTime = v.pipe(
  v.string(),
  v.check(isIsoTime, 'expected an ISO 8601 time'),
  v.transform((value) => new Date(value).toISOString()),
);
const pastTime = v.pipe(
  v.string(),
  v.check((value) => AGO.test(value) || isIsoTime(value), 'expected an ISO 8601 time, or one such as "3 days ago"'),
  v.transform((value) => (AGO.test(value) ? value : new Date(value).toISOString())),
);
const time = v.optional(pastTime);
const policyAction = v.picklist(POLICY_ACTIONS);
export const acct = v.pipe(v.string(), v.regex(/^\w([\w.-]*\w)?(@[^@\s/]+)?$/, 'expected name or name@domain'));
const expiry = v.nullish(isoTime, null);
const accts = v.optional(v.array(name), []);
const scopes = v.array(
  v.pipe(
    v.string(),
    v.check(isScope, ({ input }) => `Mastodon has no scope "${input}"`),
  ),
);

function isIsoTime(value: string): boolean {
  return /^\d{4}-\d\d-\d\d/.test(value) && !Number.isNaN(Date.parse(value));
}

function list<const Entries extends v.ObjectEntries>(
  entries: Entries,
): v.OptionalSchema<v.ArraySchema<v.StrictObjectSchema<Entries, undefined>, undefined>, readonly []> {
  return v.optional(v.array(v.strictObject(entries)), [] as const);
}

const accountDetails = v.object({
  /** Where its pages are, if not at the handle's domain. */
  webHost: v.nullish(host, null),
  displayName: text,
  note: text,
  createdAt: v.optional(pastTime, '2024-01-15T00:00:00.000Z'),
  bot: off,
  /** False until a search with `resolve` has fetched it. */
  known: on,
  unreachable: off,
  suspended: off,
  /** Approves each follower, and never does so by itself. */
  locked: off,
  moved: optionalText,
  role: v.optional(
    v.union([v.picklist(ROLE_NAMES), v.strictObject({ name: v.string(), permissions: wholeNumber(0, 2 ** 30) })]),
    'user',
  ),
  login: v.optional(v.picklist(LOGIN_STATES), 'active'),
  locale: optionalText,
});

export const ACCOUNT_DEFAULTS = v.getDefaults(accountDetails);

const follow = {
  id: rowId,
  from: name,
  to: name,
  createdAt: time,
  reblogs: on,
  notify: off,
  languages: v.nullish(v.array(name), null),
};

const attachment = v.strictObject({
  type: v.optional(v.picklist(MEDIA_TYPES), 'image'),
  /** Where the author's server has the file. */
  url: v.pipe(v.string(), v.url('expected an absolute URI')),
  description: optionalText,
});

const mastodon = v.strictObject({
  domain: v.optional(host),
  title: v.optional(v.string()),
  /** Mastodon's limited federation mode. */
  requireSignIn: v.optional(v.boolean()),
  showDomainBlocksTo: v.optional(v.picklist(AUDIENCES)),
  showCommentsTo: v.optional(v.picklist(AUDIENCES)),
  unreachableDomains: v.optional(v.array(host), []),
  accounts: list({
    id: v.optional(digits),
    acct,
    ...accountDetails.entries,
  }),
  follows: list(follow),
  followRequests: list(follow),
  lists: list({
    id: rowId,
    owner: name,
    title: name,
    repliesPolicy: v.optional(v.picklist(REPLIES_POLICIES), 'list'),
    exclusive: off,
    accounts: accts,
  }),
  posts: list({
    id: digits,
    author: name,
    text,
    visibility: v.optional(v.picklist(VISIBILITIES), 'public'),
    /** Besides the handles in the text. */
    mentions: accts,
    contentWarning: text,
    media: v.optional(v.pipe(v.array(attachment), v.maxLength(4, 'expected at most 4')), []),
    createdAt: time,
    editedAt: v.nullish(isoTime, null),
    replyTo: optionalText,
    /** For a reply whose parent has been deleted: the id of its thread's first post. */
    thread: optionalText,
    quotes: optionalText,
    boostedBy: optionalText,
    alsoBoostedBy: accts,
    favouritedBy: accts,
    /** Whether the home server's timeline pages show it. The API takes no notice. */
    onHomePage: on,
    /** The local participants in a direct post who get no conversation from it, as after a block. */
    noConversationFor: accts,
  }),
  /** The ids of posts and boosts that are gone. */
  deletedPosts: v.optional(v.array(digits), []),
  notifications: list({
    id: rowId,
    to: name,
    from: name,
    type: v.picklist(NOTIFICATION_TYPES),
    post: optionalText,
    /** Kept aside by the recipient's notification policy. */
    filtered: off,
    createdAt: time,
  }),
  notificationPolicies: list({
    owner: name,
    forNotFollowing: v.optional(policyAction, DEFAULT_POLICY.forNotFollowing),
    forNotFollowers: v.optional(policyAction, DEFAULT_POLICY.forNotFollowers),
    forNewAccounts: v.optional(policyAction, DEFAULT_POLICY.forNewAccounts),
    forPrivateMentions: v.optional(policyAction, DEFAULT_POLICY.forPrivateMentions),
    forLimitedAccounts: v.optional(policyAction, DEFAULT_POLICY.forLimitedAccounts),
    forBots: v.optional(policyAction, DEFAULT_POLICY.forBots),
  }),
  /** Without this list, filtered mentions and quotes make their own requests. */
  notificationRequests: v.optional(
    v.array(
      v.strictObject({
        id: rowId,
        to: name,
        from: name,
        post: optionalText,
        count: v.optional(wholeNumber(0, 100)),
        createdAt: time,
        updatedAt: time,
      }),
    ),
  ),
  /** The senders whose requests have been accepted. */
  notificationExemptions: list({ to: name, from: name }),
  /** `post` is any post of the thread. */
  threadMutes: list({ by: name, post: digits }),
  /** Direct posts make their own rows. One that is listed here has a chosen id or `unread`. */
  conversations: list({
    id: rowId,
    owner: name,
    posts: v.pipe(v.array(digits), v.nonEmpty('must not be empty')),
    unread: v.optional(v.boolean()),
  }),
  apps: list({
    id: rowId,
    name,
    website: optionalText,
    scopes,
    redirectUris: v.array(v.pipe(v.string(), v.url('expected an absolute URI'))),
    clientId: secret,
    clientSecret: secret,
  }),
  tokens: list({
    token: secret,
    user: optionalText,
    scopes,
    clientId: v.optional(v.string()),
    state: v.optional(v.picklist(TOKEN_STATES), 'active'),
    /** Given out through OAuth, so not for the front page to show. */
    issued: off,
    createdAt: time,
  }),
  accountBlocks: list({ id: rowId, by: name, target: name, createdAt: time }),
  mutes: list({ id: rowId, by: name, target: name, notifications: on, expiresAt: expiry, createdAt: time }),
  filters: list({
    id: rowId,
    owner: name,
    title: name,
    context: v.optional(v.pipe(v.array(v.picklist(FILTER_CONTEXTS)), v.nonEmpty('must not be empty')), FILTER_CONTEXTS),
    action: v.optional(v.picklist(FILTER_ACTIONS), 'warn'),
    expiresAt: expiry,
    keywords: list({ id: rowId, keyword: name, wholeWord: on }),
  }),
  rules: list({ id: rowId, text: name, hint: text }),
  reports: list({
    id: rowId,
    by: name,
    target: name,
    category: v.optional(v.picklist(REPORT_CATEGORIES)),
    comment: text,
    /** The ids of posts or boosts. */
    posts: v.optional(v.array(digits), []),
    rules: v.optional(v.array(v.union([wholeNumber(1, 2 ** 50), v.pipe(digits, v.transform(Number))])), []),
    /** Whether a copy went to the target's server. */
    forward: off,
  }),
  domainBlocks: list({ id: rowId, by: name, domain: name }),
  serverDomainBlocks: list({
    id: rowId,
    domain: name,
    createdAt: time,
    /** Mastodon 4.3 stores null for a blank one. Only a scenario can hold that here. */
    severity: v.optional(v.nullable(v.picklist(SEVERITIES)), 'silence'),
    rejectMedia: off,
    rejectReports: off,
    privateComment: optionalText,
    publicComment: optionalText,
    obfuscate: off,
  }),
  emailDomainBlocks: list({
    id: rowId,
    domain: name,
    createdAt: time,
    allowWithApproval: off,
    /** The domain of the block with which this one is deleted. */
    parent: optionalText,
    attempts: list({ ip: name, at: time, daysAgo: v.optional(wholeNumber(0, 10_000), 0) }),
  }),
  canonicalEmailBlocks: list({ id: rowId, hash: name }),
  lastIds: v.optional(v.record(v.picklist(SEQUENCES), wholeNumber(0, 2 ** 51)), {}),
});

const appnet = v.strictObject({
  users: list({
    id: v.pipe(digits, v.maxLength(15, 'expected at most 15 digits')),
    username: v.pipe(v.string(), v.regex(/^\w{1,20}$/, 'expected up to 20 letters, digits or underscores')),
    name: text,
    description: text,
    /** Whether the user has authorised the one app, to which all tokens belong. */
    authorisedApp: off,
  }),
  tokens: list({
    token: secret,
    user: optionalText,
    scopes: v.optional(v.array(v.pipe(v.string(), v.regex(/^\w+$/, 'expected one scope'))), []),
    state: v.optional(v.picklist(APPNET_TOKEN_STATES), 'active'),
  }),
  posts: list({ id: digits, author: name, text }),
  follows: list({ from: name, to: name }),
  blocks: list({ by: name, target: name }),
});

export const scenarioSchema = v.strictObject({
  version: v.literal(SCENARIO_VERSION, `this mock reads version ${SCENARIO_VERSION}`),
  extends: v.optional(v.picklist(['basic', 'demo'])),
  mastodon: v.optional(mastodon, {}),
  appnet: v.optional(appnet, {}),
  /** `creator` is the handle in an article's `fediverse:creator` tag. */
  articles: list({ host, path, title: name, creator: v.nullish(name, null), paragraphs: v.array(v.string()) }),
  /** The pages that the front page suggests. */
  tour: list({ host, path, title: name, description: text }),
  lists: v.optional(v.record(listName, listText, 'expected an object of file names and texts'), {}),
});

/** A starting state, as written in a file or read from `GET /__mock/state`. */
export type Scenario = v.InferInput<typeof scenarioSchema>;
export type CheckedScenario = v.InferOutput<typeof scenarioSchema>;
export type MastodonLayer = CheckedScenario['mastodon'];
export type AccountDetails = v.InferOutput<typeof accountDetails>;
