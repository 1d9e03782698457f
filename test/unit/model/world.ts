import { worldMaker } from '../../../mock-server/scenario/open.ts';
import type { Account } from '../../../mock-server/state/records.ts';
import type { World } from '../../../mock-server/state/world.ts';
import { linkRows, linkWritesIn } from './filters.ts';
import type { Sent } from './socketless-mock.ts';

export const HOME = 'https://home.example';
export const APPNET = 'https://adn.example';
export const FILTERS = '/api/v2/filters';
export const TOKENS = 12;

export const LISTS = [
  'account',
  'mute',
  'domain',
  'link',
  'serverDomain',
  'emailDomain',
  'canonicalEmail',
  'appnet',
] as const;
export type ListName = (typeof LISTS)[number];

export function listOf({ connectionId, kind }): ListName {
  return connectionId.includes('#appnet') ? 'appnet' : kind;
}

// Few targets, so that actions meet each other often.
const DOMAINS = ['a.example', 'sub.a.example', 'b.example', 'c.example', 'd.example', 'e.example', 'f.example'];
const PEOPLE = ['ann@a.example', 'al@a.example', 'sue@sub.a.example', 'bo@b.example', 'cy@c.example', 'di@d.example'];
const APPNET_NAMES = ['ed', 'flo', 'gus', 'hal', 'ivy'];

export const TARGETS: Record<ListName, string[]> = {
  account: PEOPLE,
  mute: PEOPLE,
  domain: DOMAINS,
  link: DOMAINS,
  serverDomain: DOMAINS,
  emailDomain: DOMAINS,
  canonicalEmail: [...'abcdef'].map((digit) => digit.repeat(64)),
  appnet: APPNET_NAMES.map((name) => `${name}@app.net`),
};

/** Lists on which a second add overwrites the first. */
export const OVERWRITTEN: ListName[] = ['mute', 'link'];
/** Lists whose rows have ids of their own, so that a block can be told from a later one on the same target. */
export const IDENTIFIED = ['serverDomain', 'emailDomain', 'canonicalEmail'];
/** In seconds. 0 is for good. */
export const MUTE_SPANS = [0, 0, 0, 60, 600, 3 * 3600, 30 * 86_400];

const numbered = (prefix: string) => Array.from({ length: TOKENS }, (_, index) => `${prefix}-${index}`);

export const makeWorld = worldMaker({
  version: 1,
  mastodon: {
    accounts: [{ acct: 'me', role: 'owner' }, ...PEOPLE.map((acct) => ({ acct, known: acct !== 'di@d.example' }))],
    follows: [
      { from: 'me', to: 'ann@a.example' },
      { from: 'me', to: 'sue@sub.a.example' },
      { from: 'al@a.example', to: 'me' },
      { from: 'bo@b.example', to: 'me' },
    ],
    tokens: [...numbered('mastodon'), 'other-client'].map((token) => ({
      token,
      user: 'me',
      scopes: ['read', 'write', 'admin:read', 'admin:write'],
    })),
  },
  appnet: {
    users: ['me', ...APPNET_NAMES].map((username, index) => ({ id: String(index + 1), username })),
    tokens: [...numbered('appnet'), 'other-appnet-client'].map((token) => ({ token, user: 'me', scopes: ['follow'] })),
    follows: [{ from: 'me', to: 'ed' }],
  },
});

export interface Row {
  id?: string;
  fields: Record<string, unknown>;
  /** Blocked, but left out of the server's list, as suspended accounts are. */
  isHidden?: boolean;
}

const handleOf = ({ username, domain }: Account) => `${username}@${domain}`;
export const meIn = (world: World) => world.mastodon.accountAt('me') as Account;

/** One list as the server really has it, read from its tables and not through any client. */
export function rowsOf(world: World, list: ListName): Map<string, Row> {
  const { mastodon: db, appnet } = world;
  const rows = <T>(all: readonly T[], toEntry: (row: T) => [string, Row]) => new Map(all.map(toEntry));
  switch (list) {
    case 'account':
      return rows(db.accountBlocks.of(meIn(world)).rows, ({ to }) => [
        handleOf(to),
        { id: to.id, fields: {}, isHidden: db.isSuspended(to) },
      ]);
    case 'mute':
      return rows(db.mutes.of(meIn(world)).rows, ({ to, notifications, expiresAt }) => {
        const fields = { hideNotifications: notifications, endsAt: expiresAt ? Date.parse(expiresAt) : 0 };
        return [handleOf(to), { id: to.id, fields, isHidden: db.isSuspended(to) }];
      });
    case 'link':
      return linkRows(world);
    case 'domain':
      return rows(db.domainBlocks.of(meIn(world)).rows, ({ domain }) => [domain, { fields: {} }]);
    case 'serverDomain':
      return rows(db.serverDomainBlocks.rows, ({ id, domain, digest: _digest, createdAt: _at, ...settings }) => {
        const comments = { publicComment: settings.publicComment ?? '', privateComment: settings.privateComment ?? '' };
        return [domain, { id: String(id), fields: { ...settings, ...comments } }];
      });
    case 'emailDomain':
      return rows(db.emailDomainBlocks.rows, ({ id, domain, allowWithApproval }) => [
        domain,
        { id: String(id), fields: { allowWithApproval } },
      ]);
    case 'canonicalEmail':
      return rows(db.canonicalEmailBlocks.rows, ({ id, hash }) => [hash, { id: String(id), fields: {} }]);
    case 'appnet':
      return rows(appnet.blocks.targetsOf(appnet.named('me') as never), ({ id, username }) => [
        `${username}@app.net`,
        { id, fields: {} },
      ]);
  }
}

/** A follow stays a request while the job that accepts it is held back. */
export function hasAskedToFollow(world: World, handle: string): boolean {
  const account = world.mastodon.accountAt(handle);
  return account !== undefined && world.mastodon.requestOf(meIn(world), account) !== undefined;
}

/** Each as `following HANDLE` or `followers HANDLE`. */
export function followsOf(world: World): string[] {
  const me = meIn(world);
  return [
    ...world.mastodon.following.of(me).rows.map(({ to }) => `following ${handleOf(to)}`),
    ...world.mastodon.followers.of(me).rows.map(({ from }) => `followers ${handleOf(from)}`),
    ...world.appnet.follows.pairs().map(([, to]) => `following ${to.username}@app.net`),
  ];
}

export interface Write {
  list: ListName;
  /** The operations that could send it. */
  ops: string[];
  target: string;
}

export const ADMIN_LISTS = {
  domain_blocks: 'serverDomain',
  email_domain_blocks: 'emailDomain',
  canonical_email_blocks: 'canonicalEmail',
} as const;

/** What the server has forgotten, and a late request can still name. */
interface Memory {
  targetOf(list: ListName, id?: string): string;
  keywords: Map<string, string>;
}

/** What a request would change, if anything. Only a filter takes several writes at once. */
export function writesIn(world: World, memory: Memory, request: Sent): Write[] {
  const { method, url, body } = request;
  if (method === 'GET' || url.pathname.endsWith('/measures')) return [];
  if (url.pathname.startsWith(FILTERS)) return linkWritesIn(memory.keywords, request);
  const sent = JSON.parse(body ?? '{}');
  const ops = [method === 'POST' ? 'add' : method === 'PUT' ? 'update' : 'remove'];
  const [first = '', second = '', third = ''] = url.pathname.replace(/^\/(api\/v1\/)?/, '').split('/');
  if (first === 'users')
    return [{ list: 'appnet', ops, target: `${world.appnet.users.get(second)?.username}@app.net` }];
  if (first === 'domain_blocks')
    return [{ list: 'domain', ops, target: sent.domain ?? url.searchParams.get('domain') }];
  if (first === 'accounts') {
    const target = handleOf(world.mastodon.accounts.withId(second) as Account);
    const verbs = { block: ['add'], unblock: ['remove'], mute: ['add', 'update'], unmute: ['remove'] };
    return [{ list: third.endsWith('mute') ? 'mute' : 'account', ops: verbs[third as 'block'] ?? [third], target }];
  }
  const list = ADMIN_LISTS[second as keyof typeof ADMIN_LISTS];
  const target = method === 'POST' ? (sent.domain ?? sent.canonical_email_hash) : memory.targetOf(list, third);
  return [{ list, ops, target }];
}
