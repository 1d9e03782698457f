import type { Call, Reply, Route } from '../../http/call.ts';
import { Refusal } from '../../http/refusal.ts';
import type { Account, Post } from '../../state/records.ts';
import { optionalUser } from '../auth.ts';
import { accountEntity } from '../entities.ts';
import { missingParam } from '../errors.ts';
import { statusEntity } from '../posts/entity.ts';
import { resolveAddress } from '../resolve.ts';
import { exactMatch, isSearchable } from './account-search.ts';

export const searchRoutes: Route[] = [{ method: 'get', path: '/api/v2/search', handle: search }];

interface Query {
  user: Account | null;
  text: string;
  type: string | undefined;
  resolve: boolean;
  limit: number;
  offset: number;
}

interface Results {
  accounts?: Account[];
  posts?: Post[];
}

function search(call: Call): Reply {
  const query = readQuery(call);
  const { accounts = [], posts = [] } = find(call, query);
  return {
    json: {
      accounts: accounts.map((account) => accountEntity(call, account)),
      statuses: posts.map((post) => statusEntity(call, post, query.user)),
      hashtags: [],
    },
  };
}

function readQuery(call: Call): Query {
  const { params } = call;
  const user = optionalUser(call, ['read', 'read:search']);
  const text = params.filled('q')?.trim();
  if (text === undefined) throw missingParam('q');
  const resolve = params.flag('resolve') ?? false;
  if (!user && params.filled('offset')) {
    throw new Refusal(401, 'Search queries pagination is not supported without authentication');
  }
  if (!user && resolve) {
    throw new Refusal(401, 'Search queries that resolve remote resources are not supported without authentication');
  }
  const type = params.filled('type');
  const offset = count(call, 'offset', 0);
  return { user, text, type, resolve, limit: Math.min(count(call, 'limit', 20), 40), offset: type ? offset : 0 };
}

function count({ params }: Call, name: string, unsent: number): number {
  const value = Number.parseInt(params.text(name) ?? String(unsent), 10) || 0;
  if (value < 0) throw new Refusal(400, 'Pagination values for `offset` and `limit` must be positive');
  return value;
}

function find(call: Call, query: Query): Results {
  if (query.limit === 0) return {};
  if (query.resolve && /^https?:\/\//.test(query.text)) return findByUrl(call, query);
  return (query.type ?? 'accounts') === 'accounts' ? { accounts: findAccounts(call, query) } : {};
}

/** The address of a post finds nothing when only accounts are asked for. */
function findByUrl(call: Call, { user, text, type, offset }: Query): Results {
  const found = user && resolveAddress(call, text, user);
  if (!found || offset > 0) return {};
  if (type && type !== (found.post ? 'statuses' : 'accounts')) return {};
  return found.post ? { posts: [found.post] } : { accounts: [found.account] };
}

function findAccounts(call: Call, { text, resolve, limit, offset }: Query): Account[] {
  const { db } = call;
  const handle = text.replace(/^@/, '');
  const exact = exactMatch(call, handle, resolve);
  const matches = exact ? [exact] : [];
  const name = handle.toLowerCase().split('@')[0] ?? '';
  for (const account of name ? db.accounts.all() : []) {
    if (matches.length >= offset + limit) break;
    if (account !== exact && resembles(account, name) && isSearchable(db, account)) matches.push(account);
  }
  return matches.slice(offset);
}

/** Ignores the domain asked for, so a client that trusts the first result will meet a namesake. */
function resembles({ username, displayName, domain }: Account, name: string): boolean {
  return username.toLowerCase().startsWith(name) || displayName.toLowerCase().includes(name) || domain === name;
}
