import { isSameOrSubdomain } from '../../blocks/domain.ts';
import { all, attribute, closest, first, matches } from '../dom.ts';
import { hrefOf } from '../head.ts';
import { hasMarker } from '../marker.ts';
import { postsOn, soleAuthor } from '../posts.ts';
import { type Account, homeAt, hostOf, type Route, soleAccount, toAccount } from '../route.ts';
import type { Page, Service } from '../site.ts';

/** `#/{server}/s/{id}`: the server is the one being read, which need not be the author's. */
const FRAGMENT = /^#\/(?:([^/]+\.[^/]+)\/)?([sa])\/(\w+)/;

const PROFILE_NAME = '.account-container header a.account-block';
const OVERLAY = '#modal-container > :not(.min), .media-modal-container';

function route(url: URL): Route | null {
  const letter = FRAGMENT.exec(url.hash)?.[2];
  return letter ? { kind: letter === 's' ? 'post' : 'account' } : null;
}

/** A sheet can show another server's answer, so only a post or a profile page says which server was asked. */
function serverOf(link: Element, { url }: Page): string | undefined {
  const post = closest(link, '[data-state-post-id]');
  if (post) return /^([^/ ]+)\//.exec(attribute(post, 'data-state-post-id'))?.[1];
  return matches(link, PROFILE_NAME) && !closest(link, OVERLAY) ? FRAGMENT.exec(url.hash)?.[1] : undefined;
}

/** The title is `Display name (acct)`. The display name is free text, so only the last brackets count. */
function read(link: Element, page: Page): Account | null {
  const title = attribute(link, 'title');
  const acct = title.endsWith(')') ? title.slice(title.lastIndexOf('(') + 1, -1) : title;
  const host = hrefOf(link, page)?.hostname ?? '';
  const server = serverOf(link, page);
  // A bare name is local to the server being read, which goes by its handle domain if that is what the user gave.
  return toAccount(acct, homeAt(server && isSameOrSubdomain(host, server) ? server : host, true));
}

/** The author of the post that one of the app's addresses leads to, if that post is on the page. */
function authorAt(page: Page, { hash }: URL): Account | null {
  const [, server = '', , id] = FRAGMENT.exec(hash) ?? [];
  const isOpened = (post: Element): boolean => {
    const keys = attribute(post, 'data-state-post-id');
    return keys ? keys.split(' ').some((key) => key.endsWith(`${server}/${id}`)) : matches(post, '.large');
  };
  return soleAuthor(page, postsOn(page).filter(isOpened));
}

function subject(page: Page, { kind }: Route): Account | null {
  if (kind === 'post') return authorAt(page, page.url);
  const names = all(page.document, PROFILE_NAME).filter((name) => !closest(name, OVERLAY));
  return soleAccount(names.map((name) => read(name, page)));
}

/** An account's sheet names it. The picture viewer links to the post that the picture is from. */
function inOverlay(overlay: Element, page: Page): Account | null {
  const post = hrefOf(first(overlay, 'a.media-post-link'), page);
  return post ? authorAt(page, post) : soleAccount(all(overlay, PROFILE_NAME).map((one) => read(one, page)));
}

export const phanpy: Service = {
  serves: (url) => isSameOrSubdomain(hostOf(url), 'phanpy.social') || FRAGMENT.exec(url.hash)?.[1] !== undefined,
  recognises: ({ document, meta }) =>
    meta('apple-mobile-web-app-title') === 'Phanpy' || hasMarker(document, 'article.status .meta-name a.name-text'),
  home: () => null,
  route,
  subject,
  header: 'h1.header-account',
  overlay: OVERLAY,
  inOverlay,
  behind: '#app > :is(.deck-container, #columns):has(~ .deck-container, ~ .deck-backdrop)',
  posts: {
    post: 'article.status',
    cards: { profile: '.account-container', notification: '.notification', repeat: '.status-pre-meta' },
    frame: '.status-reblog, :is(a.status-link, a.status-card-link):has(article.status)',
    byline: `:is(.meta-name, .status-pre-meta) a.name-text, ${PROFILE_NAME}, .notification-content > p a.name-text`,
    read,
    readable: 'a.name-text, a.account-block, article.status > a[title]',
    content: '.inner-content, .content > p, .account-container .note',
    name: '.meta-name a.name-text b, a.account-block b',
    permalink: 'a.time, a.created, a.media, .account-container .stats a, a.account-metadata-box',
    actions: 'article.status > .container > .actions',
    column: 'article.status > .container',
  },
};
