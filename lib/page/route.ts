import { normalizeDomain } from '../blocks/domain.ts';
import {
  APPNET_DOMAIN,
  domainOfHandle,
  INVALID_HANDLE_DOMAIN,
  nameOfHandle,
  normalizeHandle,
} from '../blocks/handle.ts';
import { shortAddress } from '../blocks/web-address.ts';
import type { Detection } from './types.ts';

/** The domain that completes a bare name. */
export interface Home {
  domain: string;
  /** Only a web host's name, which handles may not use. */
  isGuess?: boolean;
}

/** What an address points to. `authorless` is something with no account to block, such as a community. */
export interface Route {
  kind: 'account' | 'post' | 'authorless';
  /** `name` or `name@domain`, where the address has it. */
  acct?: string;
  /** Replaces the site's own home. */
  home?: Home | null;
  /** No server can look the address up, so only the page can say whose it is. */
  isUnresolvable?: boolean;
}

export interface Account {
  handle: string;
  isGuess?: boolean;
}

const MAX_URL_LENGTH = 2048;

/** An http or https address without its credentials, or null. */
export function parseUrl(address: string, base?: URL): URL | null {
  const short = shortAddress(address, MAX_URL_LENGTH);
  if (!short || !URL.canParse(short, base)) return null;
  // Escaping its letters can make it long again.
  const href = shortAddress(new URL(short, base).href, MAX_URL_LENGTH);
  if (!href) return null;
  const url = new URL(href);
  url.username = '';
  url.password = '';
  return url.protocol === 'https:' || url.protocol === 'http:' ? url : null;
}

/** The decoded path with no final slash. An encoded slash stays encoded. */
export function pathOf(url: URL): string {
  const path = url.pathname.replace(/\/$/, '');
  try {
    return decodeURIComponent(path.replace(/%2f/gi, '%252F'));
  } catch {
    return path;
  }
}

export function hostOf(url: URL): string {
  return url.hostname.replace(/\.$/, '');
}

/** Patterns for a path, tried in order. A pattern's first group, if it has one, is the `acct`. */
export type Paths = readonly (readonly [RegExp, Route['kind']])[];

export function matchPath(paths: Paths, path: string): Route | null {
  for (const [pattern, kind] of paths) {
    const match = pattern.exec(path);
    if (match) return match[1] ? { kind, acct: match[1] } : { kind };
  }
  return null;
}

export function homeAt(host: string, isGuess = false): Home | null {
  const domain = normalizeDomain(host);
  return domain ? { domain, isGuess } : null;
}

export function toAccount(acct: string, home: Home | null): Account | null {
  const handle = normalizeHandle(acct, home?.domain);
  const domain = handle && normalizeDomain(domainOfHandle(handle));
  // The name before `handle.invalid` is one server's row number: on another server it is someone else.
  if (!handle || !domain || domain === INVALID_HANDLE_DOMAIN) return null;
  return { handle, isGuess: !hasDomain(acct) && home?.isGuess === true };
}

/** A handle written on the page can correct a guessed domain, but never the name. */
export function correctedBy(account: Account | null, written: string): Account | null {
  const shown = account?.isGuess && toAccount(written, null);
  return shown && nameOfHandle(shown.handle) === nameOfHandle(account.handle) ? shown : account;
}

export function hasDomain(acct: string): boolean {
  return acct.trim().includes('@', 1);
}

/** The account that all of these are, if they are one. */
export function soleAccount(accounts: readonly (Account | null)[]): Account | null {
  const [one = null] = accounts;
  return accounts.every((account) => account?.handle === one?.handle) ? one : null;
}

export function onFediverse(author: Detection['author'], home: Home | null): Detection {
  const domain = home && home.domain !== APPNET_DOMAIN ? home.domain : null;
  // With no author, the server itself is meant.
  return { author, domain, place: 'fediverse', domainIsGuess: (author && domain && home?.isGuess) || undefined };
}

/** For what is no web page. */
export function nothing(): Detection {
  return { author: null, domain: null, place: 'site', domainIsGuess: undefined };
}

export function ofAccount({ handle, isGuess }: Account): Detection {
  return onFediverse(handle, { domain: domainOfHandle(handle), isGuess });
}

export function onSite(author: Detection['author'], url: URL): Detection {
  const host = hostOf(url);
  const domain = normalizeDomain(host.replace(/^www\./, '')) ?? normalizeDomain(host);
  const credited = typeof author === 'string' ? domainOfHandle(author) : domain;
  const isElsewhere = credited && credited !== domain && credited !== APPNET_DOMAIN;
  return { author, domain, place: 'site', domainIsGuess: undefined, ...(isElsewhere && { creditedDomain: credited }) };
}

export function homeOfRoute(route: Route, siteHome: Home | null): Home | null {
  return route.home === undefined ? siteHome : route.home;
}

export function ofRoute(route: Route, url: URL, siteHome: Home | null): Detection {
  const home = homeOfRoute(route, siteHome);
  if (route.acct !== undefined) {
    const account = toAccount(route.acct, home);
    if (!account) return onFediverse(null, hasDomain(route.acct) ? null : home);
    return route.kind === 'authorless' ? { ...ofAccount(account), author: null } : ofAccount(account);
  }
  if (route.kind === 'authorless' || route.isUnresolvable || !home) return onFediverse(null, home);
  // An address with no name in it may be this server's copy of something from elsewhere.
  return onFediverse({ resolveUrl: url.href }, { ...home, isGuess: true });
}
