import * as v from 'valibot';
import { domainOfHandle, isAddress, nameOfHandle } from '../../blocks/handle.ts';
import { Failure, nullOn, type ProblemCode } from '../../blocks/problem.ts';
import type { Http } from '../http.ts';
import { readRows } from '../paging.ts';
import { Id, lenient, Rows, withBody } from '../schemas.ts';
import type { Server } from '../servers.ts';
import type { Account } from '../service.ts';
import { accountSchema } from './accounts.ts';

/** A way to ask one server for accounts. */
export interface Finder {
  http: Http;
  localDomain: string;
  server: Server;
  verify(): Promise<void>;
}

export const SEARCH_PATH = '/api/v2/search';

const Words = v.nullish(v.string(), '');
const StatusFields = v.object({
  id: lenient(Id),
  url: Words,
  content: Words,
  spoiler_text: Words,
  muted: lenient(v.boolean()),
});
type Status = v.InferOutput<typeof StatusFields> & { account: Account; body: unknown };

interface Found {
  accounts: Account[];
  statuses: Status[];
}

/** What the user's server answers, or fails to, when it is another that is down. */
const NO_ANSWER: ProblemCode[] = ['unavailable', 'serverError', 'offline'];
/** A post's address, of which the first part is its author's profile. */
const POST_UNDER_PROFILE = /^(https?:\/\/[^/]+\/(?:@[^/]+|users\/[^/]+))\/(?:statuses\/)?[\w-]+/;

async function search({ http, localDomain }: Finder, text: string, resolve: boolean): Promise<Found> {
  const account = accountSchema(localDomain);
  const status = v.pipe(
    withBody(v.object({ account, ...StatusFields.entries })),
    v.transform(({ value, body }) => ({ ...value, body })),
  );
  const { data } = await http({
    path: SEARCH_PATH,
    query: { q: text, resolve: String(resolve), ...(isAddress(text) ? {} : { type: 'accounts' }) },
    schema: v.object({ accounts: Rows, statuses: v.optional(v.array(status), []) }),
  });
  return { accounts: readRows(data.accounts, account).items, statuses: data.statuses };
}

/** Tries twice. If the user's own server is well in between, it is the target's that is not. */
async function resolve(finder: Finder, target: string): Promise<Found> {
  const attempt = (): Promise<Found | null> => search(finder, target, true).catch(nullOn(...NO_ANSWER));
  const found = (await attempt()) ?? (await finder.verify().then(attempt));
  if (found) return found;
  throw new Failure('remoteDown', { detail: isAddress(target) ? new URL(target).hostname : domainOfHandle(target) });
}

/** Search pads its answer with look-alikes, so only an exact match counts. */
function exactMatch(accounts: Account[], handle: string): Account | null {
  const exact = accounts.find((account) => account.handle === handle);
  if (exact) return exact;
  // A handle made from a profile's address names the web host, where the true handle may use another domain.
  const hosted = accounts.filter(
    (account) => nameOfHandle(account.handle) === nameOfHandle(handle) && account.webHost === domainOfHandle(handle),
  );
  return hosted.length === 1 ? (hosted[0] ?? null) : null;
}

/** An address resolves to one account or one post. More than that, or a post that quotes it, is a text search. */
function postsAt(address: string, { statuses }: Found): Status[] {
  return statuses.filter(({ url, content }) => url === address || !content.includes(address));
}

export async function findStatus(finder: Finder, address: string): Promise<Status | null> {
  const [status = null, ...others] = postsAt(address, await resolve(finder, address));
  return others.length === 0 ? status : null;
}

async function findByAddress(finder: Finder, address: string): Promise<Account | null> {
  const answer = await resolve(finder, address).catch(nullOn('forbidden'));
  if (answer) {
    const found = [...answer.accounts, ...postsAt(address, answer).map((post) => post.account)];
    return found.length === 1 ? (found[0] ?? null) : null;
  }
  // Mastodon refuses a post whose author blocks the user, though not their profile. A missing scope refuses both.
  const profile = POST_UNDER_PROFILE.exec(address)?.[1];
  if (profile) return findByAddress(finder, profile);
  await search(finder, finder.localDomain, false);
  throw new Failure('postHidden');
}

async function findByHandle(finder: Finder, handle: string, fetchRemote: boolean): Promise<Account | null> {
  const { http, localDomain, server } = finder;
  if (server.hasNoQuietLookup && !fetchRemote) {
    return (await search(finder, handle, false)).accounts.find((account) => account.handle === handle) ?? null;
  }
  const lookup = http({ path: '/api/v1/accounts/lookup', query: { acct: handle }, schema: accountSchema(localDomain) });
  // Such a server has other ways to say that it found nobody.
  const known = await lookup.catch(
    server.hasNoQuietLookup ? nullOn('notFound', 'rejected', 'serverError', 'forbidden') : nullOn('notFound'),
  );
  if (known?.data.handle === handle) return known.data;
  return fetchRemote ? exactMatch((await resolve(finder, handle)).accounts, handle) : null;
}

export async function findAccount(finder: Finder, target: string, fetchRemote: boolean): Promise<Account | null> {
  if (!fetchRemote) return isAddress(target) ? null : findByHandle(finder, target, false);
  const found = await (isAddress(target) ? findByAddress(finder, target) : findByHandle(finder, target, true));
  // Pleroma searches for a dead token as for a visitor, and finds nobody.
  if (!found && finder.server.deadToken) await finder.verify();
  return found;
}
