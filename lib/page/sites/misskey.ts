import { all, attribute, children, closest, first, matches, parent, text } from '../dom.ts';
import { accountInHref, ownParts, postsAtAddress, soleAuthor } from '../posts.ts';
import { type Account, homeAt, matchPath, type Paths, pathOf, type Route, toAccount } from '../route.ts';
import type { Page, Site } from '../site.ts';

const PATHS: Paths = [
  [/^\/@([^/]+)/, 'account'],
  [/^\/notes\/[^/]+/, 'post'],
  [/^\/users\/[^/]+$/, 'account'],
];

// Most class names are generated, so things are known by their shape.

/** Its `title` is the acct. */
const AVATAR = '._noSelect[title]';
const NAME_LINK = 'header a[href^="/@"]';
const PROFILE = `.profile > .main:has(.username, ${AVATAR})`;
/** Every note has this link but the opened one. */
const DATED = 'header a[href^="/notes/"]';
const WINDOW = '._shadow ._forceShrinkSpacer > ._pageContainer, [class*="MkPageWindow-root"]';

function childMatching(element: Element, selector: string): Element | undefined {
  return children(element).find((child) => matches(child, selector));
}

/** The whole of the note that a header heads: its article, or for a quote or a reply, the row with its avatar. */
function noteOf(header: Element): Element | null {
  const article = closest(header, 'article');
  if (article && first(article, 'header') === header) return article;
  const body = parent(header);
  const row = body && parent(body);
  return row && childMatching(row, `${AVATAR}, div:has(> ${AVATAR}):not(:has(header))`) ? row : body;
}

/** A link's preview is an article with a header too. */
function isPost(element: Element): boolean {
  const header = matches(element, 'article')
    ? first(element, 'header')
    : [element, ...children(element)].map((one) => childMatching(one, 'header')).find(Boolean);
  return !!header && first(header, 'a[href^="/@"]') !== null && noteOf(header) === element;
}

function read(byline: Element, page: Page): Account | null {
  if (matches(byline, AVATAR)) return toAccount(attribute(byline, 'title'), page.home);
  return matches(byline, 'a') ? accountInHref(byline, page) : toAccount(text(byline), null);
}

function openedIn(page: Page, root: ParentNode): Element[] {
  return all(root, 'article').filter((note) => isPost(note) && ownParts(page, note, DATED).length === 0);
}

function subject(page: Page, { kind }: Route): Account | null {
  const isOnPage = (element: Element): boolean => !closest(element, WINDOW);
  if (kind === 'account') return soleAuthor(page, all(page.document, PROFILE).filter(isOnPage));
  // At a renote's address the app opens the original, which has another.
  const linked = postsAtAddress(page);
  return soleAuthor(page, linked.length > 0 ? linked : openedIn(page, page.document).filter(isOnPage));
}

/** Sharkey too. `misskey:user-username` is never read: it leaves out a remote author's host. */
export const misskey: Site = {
  recognises: ({ meta }) => /^(?:Misskey|Sharkey)$/i.test(meta('application-name')),
  home: ({ url }) => homeAt(url.hostname),
  route: (url) => matchPath(PATHS, pathOf(url)),
  subject,
  header: '.profile > .main',
  overlay: WINDOW,
  inOverlay: (overlay, page) => soleAuthor(page, [...all(overlay, PROFILE), ...openedIn(page, overlay)]),
  posts: {
    post: 'article, div',
    isPost,
    cards: {
      profile: PROFILE,
      // Whatever else an avatar stands in: a follower's or a hover card, a renoter's line, a message.
      row: `div:has(> ${AVATAR}, > a > ${AVATAR}):not(:has(header)), a[href^="/chat/user/"]`,
      notification: 'div:has(> div > header > time)',
    },
    byline: `${NAME_LINK}, ${AVATAR}, .profile .username`,
    read,
    content: 'span._selectable, bdi.block',
    name: `${NAME_LINK}:not(${AVATAR})`,
    permalink: `${DATED}, footer a[href^="/notes/"], a[href^="/notes/"]:has(> time)`,
    actions: 'footer:has(> button)',
    column: 'div:has(> header)',
  },
};
