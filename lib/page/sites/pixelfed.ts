import { domainOfHandle } from '../../blocks/handle.ts';
import { closest, first, text } from '../dom.ts';
import { isHeadCurrent } from '../head.ts';
import { postsOn, soleAuthor } from '../posts.ts';
import { type Account, type Home, homeAt, matchPath, type Paths, pathOf, type Route, toAccount } from '../route.ts';
import type { Page, Site, View } from '../site.ts';

const COMMENT = '.media-status';

const APP_PAGES =
  /^\/(?:i|about|account|auth|discover|groups|home|installer|login|logout|oauth|password|register|settings|site|stories|timeline|users|web)$/;

const PATHS: Paths = [
  [/^\/i\/web\/post\/\d+/, 'post'],
  [/^\/i\/web\/profile\/\d+/, 'account'],
  [/^\/p\/([^/]+)\/\d+/, 'post'],
  [/^\/(?:users\/)?@?([^/]+)$/, 'account'],
];

function route(url: URL): Route | null {
  return APP_PAGES.test(pathOf(url)) ? null : matchPath(PATHS, pathOf(url));
}

function home(view: View): Home | null {
  const owner = isHeadCurrent(view) ? toAccount(view.meta('profile:username'), null) : null;
  const isLocal = owner?.handle.startsWith(`${route(view.url)?.acct?.toLowerCase()}@`);
  return homeAt(owner && isLocal ? domainOfHandle(owner.handle) : view.url.hostname);
}

function subject(page: Page, { kind }: Route): Account | null {
  const posts = kind === 'post' ? postsOn(page).filter((post) => !closest(post, COMMENT)) : [];
  return posts.length === 1 ? soleAuthor(page, posts) : null;
}

export const pixelfed: Site = {
  recognises: ({ document, url, meta }) =>
    /^pixelfed$/i.test(meta('og:site_name')) ||
    /^\/i\/web\/(?:post|profile)\/\d+$/.test(pathOf(url)) ||
    (/^\/i\/web(?:\/|$)/.test(pathOf(url)) && first(document, '.username a') !== null),
  home,
  route,
  subject,
  posts: {
    post: `.card, article, ${COMMENT}`,
    frame: '.timeline-status-component',
    byline: '.username > a, .media-body-comment-username > a',
    read: (link, page) => toAccount(text(link), page.home),
    content: '.status-text, .read-more-component',
  },
};
