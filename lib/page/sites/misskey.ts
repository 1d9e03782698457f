import { children, closest, first, matches } from '../dom.ts';
import { permalinksOf, postsAtAddress, postsOn, soleAuthor } from '../posts.ts';
import { type Account, homeAt, matchPath, type Paths, pathOf, type Route } from '../route.ts';
import type { Page, Site } from '../site.ts';

const PATHS: Paths = [
  [/^\/@([^/]+)/, 'account'],
  [/^\/notes\/[^/]+/, 'post'],
  [/^\/users\/[^/]+$/, 'account'],
];

/** Class names are generated. A note is an article; a quote or a reply is whatever holds a further header. */
function isPost(element: Element): boolean {
  if (matches(element, 'article')) return true;
  const header = children(element).find((child) => matches(child, 'header'));
  if (!header || !first(header, 'a[href^="/@"]')) return false;
  const article = closest(element, 'article');
  return !article || first(article, 'header') !== header;
}

function subject(page: Page, { kind }: Route): Account | null {
  if (kind !== 'post') return null;
  const linked = postsAtAddress(page);
  if (linked.length > 0) return soleAuthor(page, linked);
  // The opened note is the one article that links to no other note.
  const opened = postsOn(page).filter((post) => matches(post, 'article') && permalinksOf(page, post).length === 0);
  return opened.length === 1 ? soleAuthor(page, opened) : null;
}

/** Sharkey too. `misskey:user-username` is never read: it leaves out a remote author's host. */
export const misskey: Site = {
  recognises: ({ meta }) => /^(?:Misskey|Sharkey)$/i.test(meta('application-name')),
  home: ({ url }) => homeAt(url.hostname),
  route: (url) => matchPath(PATHS, pathOf(url)),
  subject,
  header: '.profile > .main',
  posts: {
    post: 'article, div',
    isPost,
    byline: 'header a[href^="/@"]',
    permalink: 'header a[href^="/notes/"], footer a[href^="/notes/"]',
    actions: 'footer:has(> button)',
    column: 'div:has(> header)',
  },
};
