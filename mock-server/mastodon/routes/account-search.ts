import type { Call, Reply, Route } from '../../http/call.ts';
import { Refusal } from '../../http/refusal.ts';
import type { Instance } from '../../state/instance.ts';
import type { Account } from '../../state/records.ts';
import { requireUser } from '../auth.ts';
import { accountEntity } from '../entities.ts';
import { READ_ACCOUNTS } from '../oauth/scopes.ts';
import { resolveHandle } from '../resolve.ts';
import { isVisible } from './accounts.ts';

const DEFAULT_LIMIT = 40;
const MAX_LIMIT = 80;
/** As PostgreSQL splits text: a host name or a handle is one word. */
const WORD = /[\p{L}\p{N}]+(?:[.@-]+[\p{L}\p{N}]+)*/gu;

export const accountSearchRoutes: Route[] = [{ method: 'get', path: '/api/v1/accounts/search', handle: search }];

/** The account that a full handle names. Unlike the loose matches, it may be suspended or have moved. */
export function exactMatch(call: Call, handle: string, resolve: boolean): Account | undefined {
  const { db, mock } = call;
  if (!handle.includes('@')) return undefined;
  const account = resolve ? resolveHandle(call, handle) : db.accountAt(handle);
  if (!account || !isVisible(account)) return undefined;
  return mock.dialect.searchFindsSuspended || !db.isSuspended(account) ? account : undefined;
}

export function isSearchable(db: Instance, account: Account): boolean {
  return isVisible(account) && !account.moved && !db.isSuspended(account);
}

function search(call: Call): Reply {
  return { json: find(call, requireUser(call, READ_ACCOUNTS)).map((account) => accountEntity(call, account)) };
}

function find(call: Call, user: Account): Account[] {
  const { db, params } = call;
  const text = params.text('q')?.trim().replace(/^@/, '');
  const limit = Math.min(Math.abs(leadingInteger(params.text('limit') ?? String(DEFAULT_LIMIT))), MAX_LIMIT);
  const offset = leadingInteger(params.text('offset') ?? '');
  // Mastodon fails with a 500 here.
  if (offset < 0) throw new Refusal(400, 'The parameter offset must not be negative');
  if (!text || limit === 0) return [];

  const onlyFollowed = params.flag('following') ?? false;
  const named = offset === 0 ? exactMatch(call, text, params.flag('resolve') ?? false) : undefined;
  const exact = named && (!onlyFollowed || db.follows(user, named)) ? [named] : [];
  const candidates = onlyFollowed ? [user, ...db.following.of(user).rows.map(({ to }) => to)] : db.accounts.all();
  const loose = looseMatches(db, user, candidates, text).slice(offset, offset + limit - exact.length);
  return [...new Set([...exact, ...loose])];
}

function leadingInteger(text: string): number {
  return Number.parseInt(text, 10) || 0;
}

/** Those with a word that begins with each word asked for; first those who share most follows with the user. */
function looseMatches(db: Instance, user: Account, candidates: Iterable<Account>, text: string): Account[] {
  const [username = '', domain] = text.toLowerCase().split('@');
  const wanted = wordsOf(domain === db.settings.domain ? username : text);
  if (wanted.length === 0) return [];
  const closeness = (account: Account): number => Number(db.follows(user, account)) + Number(db.follows(account, user));
  return [...candidates]
    .filter((account) => {
      const words = wordsOf(`${account.displayName} ${account.username} ${account.domain ?? ''}`);
      return wanted.every((start) => words.some((word) => word.startsWith(start))) && isSearchable(db, account);
    })
    .sort((a, b) => closeness(b) - closeness(a));
}

function wordsOf(text: string): string[] {
  return text.toLowerCase().match(WORD) ?? [];
}
