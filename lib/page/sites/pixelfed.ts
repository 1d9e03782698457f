import { domainOfHandle } from '../../blocks/handle.ts';
import { accountAt } from '../address.ts';
import { all, attribute, closest, first, matches, text } from '../dom.ts';
import { hrefOf, isHeadCurrent } from '../head.ts';
import { accountInHref, isCard, postsOn, soleAuthor } from '../posts.ts';
import {
  type Account,
  type Home,
  hasDomain,
  homeAt,
  matchPath,
  type Paths,
  pathOf,
  type Route,
  toAccount,
} from '../route.ts';
import type { Page, Site, View } from '../site.ts';

const COMMENT = '.media-status, .comments .media';
const PROFILE = '.profile-sidebar-component';
const REBLOG = '.card-header:has(.fa-retweet):not(:has(.username))';
const NOTIFIER = 'p > a[href^="/i/web/profile/"][title]';

const APP_PAGES =
  /^\/(?:i|about|account|auth|discover|groups|home|installer|login|logout|oauth|password|register|settings|site|stories|timeline|users|web)$/;

const PATHS: Paths = [
  [/^\/i\/web\/post\/\d+/, 'post'],
  [/^\/i\/web\/profile\/\d+/, 'account'],
  [/^\/i\/web\/username\/@?([^/]+)$/, 'account'],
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

/** Public pages show a remote account by its bare name, so one is local only if nothing beside it says otherwise. */
function read(name: Element, page: Page): Account | null {
  const acct = matches(name, NOTIFIER) ? attribute(name, 'title') : text(name);
  if (hasDomain(acct)) return toAccount(acct, null);
  const url = hrefOf(closest(name, 'a'), page);
  if (url && url.host !== page.url.host) return accountAt(url);
  if (closest(name, '.comments')) return accountInHref(name, page);
  const isOwnPage = !closest(name, '.status-container') || route(page.url)?.acct?.toLowerCase() === acct.toLowerCase();
  return isOwnPage && !closest(name, '.remote') ? toAccount(acct, page.home) : null;
}

function subject(page: Page, { kind }: Route): Account | null {
  const listOwner = first(
    page.document,
    ':is(.profile-followers-component, .profile-following-component) p.text-uppercase',
  );
  if (kind === 'account') return listOwner ? read(listOwner, page) : soleAuthor(page, all(page.document, PROFILE));
  const posts = postsOn(page).filter((post) => !isCard(page, post) && !closest(post, COMMENT));
  return posts.length === 1 ? soleAuthor(page, posts) : null;
}

export const pixelfed: Site = {
  recognises: ({ document, url, meta }) =>
    /^pixelfed$/i.test(meta('og:site_name')) ||
    /^\/i\/web\/(?:post|profile)\/\d+$/.test(pathOf(url)) ||
    (/^\/i\/web(?:\/|$)/.test(pathOf(url)) && first(document, '.username a, .app-drawer-component') !== null),
  home,
  route,
  subject,
  header: '.profile-details, .profile-avatar',
  posts: {
    post: `.card:not(${PROFILE} *), article, ${COMMENT}`,
    cards: {
      profile: PROFILE,
      hoverCard: '.profile-hover-card',
      row: '.list-group-item:has(> a[id^="apop_"]), .reaction-liked-by, .reaction-counts .likes',
      notification: `.media:has(${NOTIFIER}):not(${COMMENT})`,
      repeat: REBLOG,
      // The picture that was liked, and the user's own avatar beside the field for a comment.
      excerpt: `.media:has(${NOTIFIER}) a:has(> img):not([title]), .reply-form`,
    },
    frame: '.timeline-status-component',
    byline: `.username > a, .username-link, ${PROFILE} .username:not(:has(a)), .media-body-comment-username > a,
      .comments .read-more > span > a:first-child, ${NOTIFIER}, a[id^="apop_"] .media-body > p.small,
      ${REBLOG} a:not(:has(img))`,
    read,
    content: '.status-text, .read-more-component, .comment-body, .comment-text, .bio-body',
    permalink: 'a.timestamp, .timestamp > a, .media-body-reactions > a:not([href^="#"])',
    column: `:is(${COMMENT}) > .media-body`,
    style: `.card { --palisade-fold-inset: 16px; --palisade-button-padding: 0 16px 8px }
      .card .media { --palisade-fold-inset: 0; --palisade-button-padding: 0 }`,
  },
};
