import { isSameOrSubdomain } from '../../blocks/domain.ts';
import { all, attribute, first, matches, text } from '../dom.ts';
import { hrefOf } from '../head.ts';
import { accountInHref, soleAuthor } from '../posts.ts';
import {
  type Account,
  correctedBy,
  type Home,
  homeAt,
  hostOf,
  matchPath,
  type Paths,
  pathOf,
  type Route,
  toAccount,
} from '../route.ts';
import type { Page, Service } from '../site.ts';

// Elk has few class names, and is known by its layout attributes.
const OPENED = '[aria-roledescription="status-details"]';
const HEADER = '[mt--18]';
const HANDLE = 'p[dir="ltr"][leading-tight]';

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

/**
 * The link on the time names the author. Without one, it is the first name. A row of bare avatars is of those who liked
 * the post.
 */
function choose(links: Element[], _post: Element, page: Page): Element[] {
  const profiles = links.filter((link) => {
    const url = hrefOf(link, page);
    return url && route(url)?.kind === 'account' && !matches(link, '.mention');
  });
  const dated = links.find((link) => first(link, 'time'));
  const named = profiles.filter((link) => text(link));
  if (dated) {
    const profile = named.filter((link) => attribute(dated, 'href').startsWith(`${attribute(link, 'href')}/`));
    return profile.length > 0 ? profile : [dated];
  }
  return named.slice(0, 1);
}

/** A local account's address has the server's host. The handle written in the link has its domain. */
function read(link: Element, page: Page): Account | null {
  return correctedBy(accountInHref(link, page), text(first(link, HANDLE)));
}

function subject(page: Page, { kind }: Route): Account | null {
  if (kind === 'post') return soleAuthor(page, all(page.document, OPENED));
  return toAccount(text(first(page.document, `${HEADER} ${HANDLE}`)), null);
}

export const elk: Service = {
  serves: (url) => isSameOrSubdomain(hostOf(url), 'elk.zone'),
  recognises: ({ meta }) => meta('og:site_name') === 'Elk',
  onServer: ({ pathname }) => `https:/${pathname}`,
  home,
  route,
  subject,
  header: `div:has(> ${HEADER})`,
  overlay: '.dialog-main',
  posts: {
    post: `[aria-roledescription="status-card"], ${OPENED}`,
    cards: {
      hoverCard: '.v-popper__inner',
      // A private conversation's avatars, which name nobody.
      row: '[aria-roledescription="status-card"] > div:has(> img)',
      repeat: 'div:has(> .status-boosted)',
    },
    byline: ':is([aria-roledescription^="status-"], .v-popper__inner) a[href^="/"][href*="/@"]',
    choose,
    read,
    readable: `a[href*="/@"]:has(${HANDLE})`,
    content: '.status-body .content-rich, .v-popper__inner .content-rich',
    name: 'a[href*="/@"] .content-rich',
    permalink: 'a:has(time)',
    actions: '.status-actions',
    column: '[flex="~ col 1"]',
  },
};
