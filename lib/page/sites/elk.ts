import { isSameOrSubdomain } from '../../blocks/domain.ts';
import { attribute, first, matches } from '../dom.ts';
import { hrefOf } from '../head.ts';
import { ownParts } from '../posts.ts';
import { type Home, homeAt, hostOf, matchPath, type Paths, pathOf, type Route, type Service } from '../route.ts';
import type { Page, Site } from '../site.ts';

const PATHS: Paths = [
  [/^(?:\/[^/@]+)?\/@([^/]+)\/(?=\w*\d)\w+$/, 'post'],
  [/^(?:\/[^/@]+)?\/@([^/]+)/, 'account'],
];

/** The server being read is the path's first segment. The client's own host is nobody's domain. */
function home({ url }: { url: URL }): Home | null {
  return homeAt(pathOf(url).split('/')[1] ?? '', true);
}

function route(url: URL): Route | null {
  if (/^\/[^/]+\/status\/[^/]+$/.test(pathOf(url))) return { kind: 'authorless', home: null };
  const found = matchPath(PATHS, pathOf(url));
  return found && { ...found, home: home({ url }) };
}

/** The link on the time names the author. Without one, the author's link is the first that is not the booster's. */
function choose(links: Element[], post: Element, page: Page): Element[] {
  const profiles = links.filter((link) => {
    const url = hrefOf(link, page);
    return url && route(url)?.kind === 'account' && !matches(link, '.mention');
  });
  const dated = links.find((link) => first(link, 'time'));
  if (dated) {
    const profile = profiles.filter((link) => attribute(dated, 'href').startsWith(`${attribute(link, 'href')}/`));
    return [...profile, dated];
  }
  const booster = ownParts(page, post, '.status-boosted').length > 0 ? attribute(profiles[0], 'href') : null;
  return profiles.filter((link) => attribute(link, 'href') !== booster).slice(0, 1);
}

export const elkService: Service = { serves: (url) => isSameOrSubdomain(hostOf(url), 'elk.zone'), route, home };

export const elk: Site = {
  recognises: ({ url, meta }) => elkService.serves(url) || meta('og:site_name') === 'Elk',
  home,
  route,
  posts: {
    post: '[aria-roledescription="status-card"], [aria-roledescription="status-details"]',
    byline: '[aria-roledescription^="status-"] a[href^="/"][href*="/@"]',
    choose,
    content: '.status-body .content-rich',
  },
};
