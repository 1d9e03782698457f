import { nameOfHandle } from '../blocks/handle.ts';
import { isOtherNetwork } from './other-networks.ts';
import {
  type Account,
  hasDomain,
  homeAt,
  homeOfRoute,
  hostOf,
  matchPath,
  nothing,
  ofRoute,
  onFediverse,
  onSite,
  type Paths,
  parseUrl,
  pathOf,
  type Route,
  toAccount,
} from './route.ts';
import type { Service } from './site.ts';
import { appnet } from './sites/appnet.ts';
import { bluesky } from './sites/bluesky.ts';
import { elk } from './sites/elk.ts';
import { flipboard } from './sites/flipboard.ts';
import { phanpy } from './sites/phanpy.ts';
import { threads } from './sites/threads.ts';
import type { Detection } from './types.ts';

const SERVICES: readonly Service[] = [threads, flipboard, bluesky, appnet, elk, phanpy];

/** Paths that little besides a fediverse server has. */
const FEDIVERSE_PATHS: Paths = [
  [/^(?:\/deck|\/web)?\/@([^/]+)\/(?:\d+(?:\/(?:embed|reblogs|favourites|quotes))?|statuses\/\w+)$/, 'post'],
  [/^(?:\/deck|\/web)?\/@([^/]+)(?:\/(?:with_replies|media|featured|followers|following|tagged\/[^/]+))?$/, 'account'],
  [/^\/users\/([^/]+)\/statuses\/\w+$/, 'post'],
  [/^\/(?:@|(?:u|a|accounts|video-channels)\/)([^/@]+@[^/]+)(?:\/|$)/, 'account'],
  [/^\/video-channels\/([^/]+)/, 'account'],
  [/^\/c\/[^/]+\/p\/\d+(?:\/|$)/, 'post'],
  [/^\/c\/([^/@]+@[^/]+)(?:\/|$)/, 'authorless'],
  [/^\/(?:ap\/users|redirect\/accounts|i\/web\/profile)\/\d+$/, 'account'],
  [/^\/(?:ap\/users\/\d+\/statuses|(?:deck\/|web\/|redirect\/)?statuses|i\/web\/post)\/\d+$/, 'post'],
  [/^\/(?:notice\/[A-Za-z\d]{16,}|(?:objects|videos\/watch)\/[\da-f-]{36}|w\/[A-Za-z\d]{22})$/, 'post'],
  [/^\/(?:notes\/(?=[a-z]*\d)[a-z\d]{10,32}|p\/[^/]+\/\d{15,})$/, 'post'],
];

/** Paths that ordinary sites have too. Only the user's server can tell. */
const COMMON_PATHS: Paths = [
  [/^(?:\/deck|\/web)?\/(?:u|users|a|accounts)\/[^/]+$/, 'account'],
  [/^\/(?:(?:post|comment|post\/\d+|p\/[^/]+)\/\d+|(?:notice|notes|objects|w|videos\/watch)\/[\w-]*\d[\w-]*)$/, 'post'],
];

function serviceAt(url: URL): Service | undefined {
  return SERVICES.find((service) => service.serves(url));
}

function fediverseRoute(url: URL): Route | null {
  if (isOtherNetwork(hostOf(url))) return null;
  const home = homeAt(hostOf(url), true);
  const route = matchPath(FEDIVERSE_PATHS, pathOf(url));
  // Rules out map positions and package versions.
  if (route?.acct && !hasDomain(route.acct) && !toAccount(route.acct, home)) return null;
  return route && { ...route, home };
}

/** What an address says, if it points to an account, a post or a community. */
export function detectNamed(url: URL): Detection | null {
  const service = serviceAt(url);
  const route = service ? service.route(url) : fediverseRoute(url);
  if (route) return ofRoute(route, url, service?.home({ url }) ?? null);
  if (service || isOtherNetwork(hostOf(url)) || !matchPath(COMMON_PATHS, pathOf(url))) return null;
  const detection = onSite({ resolveUrl: url.href }, url);
  return detection.domain ? { ...detection, domainIsGuess: true } : detection;
}

/** The account whose profile (or, if allowed, whose post) an address plainly is. */
export function accountAt(url: URL | null, kinds: readonly Route['kind'][] = ['account']): Account | null {
  if (!url) return null;
  const service = serviceAt(url);
  const route = service ? service.route(url) : fediverseRoute(url);
  if (!route?.acct || !kinds.includes(route.kind)) return null;
  return toAccount(route.acct, homeOfRoute(route, service?.home({ url }) ?? null));
}

/** If an address is a post's, that address as a server can look it up. */
export function postAt(address = ''): string | undefined {
  const url = parseUrl(address.trim());
  if (!url) return undefined;
  const service = serviceAt(url);
  const route = service ? service.route(url) : (fediverseRoute(url) ?? matchPath(COMMON_PATHS, pathOf(url)));
  if (route?.kind !== 'post' || isOtherNetwork(hostOf(url))) return undefined;
  if (service) return service.home({ url }) ? service.onServer?.(url) : undefined;
  return url.origin + url.pathname.replace(/^\/(?:deck|web)(?=\/@)|\/(?:embed|reblogs|favourites|quotes)$/g, '');
}

/** The post that `author`, a handle or an address, was named by: that address, or a page that names nobody else. */
export function postBy(author: string, pageUrl: string | undefined): string | undefined {
  const onPage = postAt(pageUrl);
  // The domain in an address may be only the web host's.
  const named = accountAt(parseUrl(onPage ?? ''), ['post'])?.handle;
  return postAt(author) ?? (!named || nameOfHandle(named) === nameOfHandle(author) ? onPage : undefined);
}

/** The author and domain of a bare link, a typed address or a frame's address. */
export function detectAddress(address: string): Detection {
  const url = parseUrl(address.trim());
  if (!url) return nothing();
  const service = serviceAt(url);
  return detectNamed(url) ?? (service ? onFediverse(null, service.home({ url })) : onSite(null, url));
}
