import type { Call } from '../http/call.ts';
import { Refusal } from '../http/refusal.ts';
import { splitAcct } from '../state/accounts.ts';
import type { Account, Post } from '../state/records.ts';
import { accountOn, siteAt } from '../state/sites.ts';
import type { Site } from '../state/world.ts';
import { actorUrl } from './entities.ts';
import { notAllowed } from './errors.ts';
import { isForAnyone, isInAudience } from './posts/visibility.ts';

export interface Resolved {
  account: Account;
  post?: Post;
  /** The address is on the home server, which has nothing to fetch. */
  isHomeAddress: boolean;
}

const HANDLE = /^\w[\w.-]*@[\p{L}\p{N}_.-]*[\p{L}\p{N}_](:\d+)?$/u;
const PAGE_PATH = /^\/(?:@|users\/)([^/]+)(?:\/(?:statuses\/)?(\d+))?\/?$/;

/** The server of the invented fediverse that answers to a name, if one does. */
function serverAt(call: Call, hostname: string): Site | undefined {
  const { world } = call.mock;
  const site = siteAt(world, hostname);
  return site.kind !== 'home' || hostname === call.hostname || hostname === site.domain ? site : undefined;
}

/** The account that WebFinger would name: it takes a server's web host as well as its handle domain. */
export function accountAtHandle(call: Call, handle: string): Account | undefined {
  const { username, domain } = splitAcct(handle.replace(/:\d+$/, ''));
  if (!domain) return undefined;
  return call.db.accountAt(`${username}@${serverAt(call, domain)?.domain ?? domain}`);
}

/** The account or post whose page is at an address. */
export function recordAtUrl(call: Call, address: string): Resolved | undefined {
  if (!URL.canParse(address)) return undefined;
  const { world } = call.mock;
  const { hostname, pathname } = new URL(address);
  const site = serverAt(call, hostname);
  const [, acct, postId] = PAGE_PATH.exec(pathname.replaceAll('%40', '@')) ?? [];
  const account = site && site.kind !== 'alias' && acct ? accountOn(world, site, acct) : undefined;
  const isHomeAddress = site?.kind === 'home';
  if (!account || !postId) return account && { account, isHomeAddress };
  const post = world.mastodon.posts.get(postId);
  return post?.author === account ? { account, post, isHomeAddress } : undefined;
}

/** Stands for WebFinger and the fetch of the profile, after which the home server knows the account. */
export function resolveHandle(call: Call, handle: string): Account | undefined {
  const { db } = call;
  const account = accountAtHandle(call, handle);
  if (!account) {
    if (HANDLE.test(handle) && failsToConnect(call, handle)) throw unreachable();
    return undefined;
  }
  if (db.isOnSuspendedDomain(account)) return undefined;
  if (account.known) return account;
  if (account.suspended) return undefined;
  if (db.isUnreachable(account)) throw unreachable();
  return learn(account);
}

/** Stands for the fetch of a page, on behalf of `user`. */
export function resolveAddress(call: Call, address: string, user: Account): Resolved | undefined {
  const { db, mock } = call;
  const found = recordAtUrl(call, address);
  if (!found || db.isSuspended(found.account)) return undefined;
  const { account, post, isHomeAddress } = found;
  if (db.isUnreachable(account)) {
    if (mock.dialect.addressOnUnreachableServer === 'unreachable') {
      if (!account.known) throw unreachable();
    } else if (!account.known || !(isHomeAddress || address === actorUrl(call, account))) {
      // When the fetch fails, Mastodon looks only for an account that it has stored under this very address.
      return undefined;
    }
  }
  if (post && !isForAnyone(post)) {
    // No server hands such a post out, so only one that was delivered can be found.
    if (!account.known) return undefined;
    return isInAudience(db, user, post) ? found : withhold(call, found);
  }
  learn(account);
  return post && mock.dialect.hidesPostsFromBlocked && db.blocks(account, user) ? withhold(call, found) : found;
}

/** The outcome for a post that the user may not read. */
function withhold({ mock }: Call, { isHomeAddress }: Resolved): undefined {
  if (!isHomeAddress && mock.dialect.addressOfHiddenPost === 'refused') throw notAllowed();
  return undefined;
}

function failsToConnect(call: Call, handle: string): boolean {
  const { db, mock } = call;
  const { domain } = splitAcct(handle.replace(/:\d+$/, ''));
  if (!domain || db.ruleFor(domain)?.severity === 'suspend') return false;
  if (db.unreachableDomains.has(domain)) return true;
  const exists = serverAt(call, domain) !== undefined || db.accounts.remoteDomains.has(domain);
  return !exists && mock.dialect.handleOnUnknownDomain === 'unreachable';
}

function learn(account: Account): Account {
  account.known = true;
  if (account.moved && !account.moved.known) learn(account.moved);
  return account;
}

function unreachable(): Refusal {
  return new Refusal(503, 'Remote data could not be fetched');
}
