import type { Call } from '../http/call.ts';
import { Refusal } from '../http/refusal.ts';
import { splitAcct } from '../state/accounts.ts';
import type { Account, Post } from '../state/records.ts';
import { accountOn, siteAt } from '../state/sites.ts';
import type { Site } from '../state/world.ts';

export interface Resolved {
  account: Account;
  post?: Post;
}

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
  return call.mock.world.mastodon.accountAt(`${username}@${serverAt(call, domain)?.domain ?? domain}`);
}

/** The account or post whose page is at an address. */
export function recordAtUrl(call: Call, address: string): Resolved | undefined {
  if (!URL.canParse(address)) return undefined;
  const { world } = call.mock;
  const { hostname, pathname } = new URL(address);
  const site = serverAt(call, hostname);
  const [, acct, postId] = PAGE_PATH.exec(pathname.replaceAll('%40', '@')) ?? [];
  const account = site && site.kind !== 'alias' && acct ? accountOn(world, site, acct) : undefined;
  if (!account || !postId) return account && { account };
  const post = world.mastodon.posts.get(postId);
  return post?.author === account ? { account, post } : undefined;
}

/** Stands for the request to another server, after which the home server knows the account. */
export function fetchRemote(call: Call, account: Account): boolean {
  if (call.mock.world.mastodon.isSuspended(account)) return false;
  if (account.unreachable && !account.known) throw new Refusal(503, 'Remote data could not be fetched');
  account.known = true;
  return true;
}
