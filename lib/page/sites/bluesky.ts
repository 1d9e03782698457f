import { isSameOrSubdomain, normalizeDomain } from '../../blocks/domain.ts';
import { BLUESKY_BRIDGE, INVALID_HANDLE_DOMAIN } from '../../blocks/handle.ts';
import { attribute, closest } from '../dom.ts';
import { type Account, hostOf, pathOf, type Route, toAccount } from '../route.ts';
import type { Page, Service } from '../site.ts';

const WEB_BRIDGE = 'web.brid.gy';
const POST = '[data-testid^="feedItem-by-"], [data-testid^="postThreadItem-by-"]';

function bridged(blueskyHandle: string, kind: Route['kind']): Route {
  const name = normalizeDomain(blueskyHandle);
  // A `did:` gives no name. Blocking the bridge's own account would switch off the user's bridging.
  if (!name || name === INVALID_HANDLE_DOMAIN || name === BLUESKY_BRIDGE) return { kind: 'authorless' };
  if (name.endsWith(`.${WEB_BRIDGE}`)) return { kind, acct: `${name.slice(0, -WEB_BRIDGE.length - 1)}@${WEB_BRIDGE}` };
  // A fediverse account bridged outward: its handle lost characters on the way, and cannot be told from this one.
  if (isSameOrSubdomain(name, 'brid.gy')) return { kind: 'authorless', home: null };
  return { kind, acct: name };
}

function route(url: URL): Route | null {
  const [, handle, post] = /^\/profile\/([^/]+)(\/post\/)?/.exec(pathOf(url)) ?? [];
  return handle ? bridged(handle, post ? 'post' : 'account') : null;
}

function read(post: Element, page: Page): Account | null {
  const { acct } = bridged(attribute(post, 'data-testid').replace(/^\w+-by-/, ''), 'post');
  return acct ? toAccount(acct, page.home) : null;
}

export const bluesky: Service = {
  serves: (url) => /^(?:www\.)?bsky\.app$/.test(hostOf(url)),
  route,
  home: () => ({ domain: BLUESKY_BRIDGE }),
  posts: {
    // A quote is a clickable box inside a post. Nothing dependable names its author, so it has none.
    post: '[data-testid*="Item-by-"], div[role="link"]',
    isPost: (element) => closest(element, POST) !== null,
    byline: POST,
    read,
    name: 'a[aria-label][href^="/profile/"]',
  },
};
