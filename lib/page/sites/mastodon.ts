import { domainOfHandle, nameOfHandle } from '../../blocks/handle.ts';
import { accountAt } from '../address.ts';
import { all, attribute, children, closest, first, matches, text } from '../dom.ts';
import { field, hrefOf, isHeadCurrent, parseJson } from '../head.ts';
import { hasMarker } from '../marker.ts';
import { accountInHref, isInContent, soleAuthor } from '../posts.ts';
import { type Account, type Home, homeAt, matchPath, type Paths, pathOf, type Route, toAccount } from '../route.ts';
import type { Page, Site, View } from '../site.ts';

const MAX_STATE_LENGTH = 5_000_000;

const PATHS: Paths = [
  [/^\/@([^/]+)\/\d+(?:\/|$)/, 'post'],
  [/^\/users\/([^/]+)\/statuses\//, 'post'],
  [/^\/(?:@|users\/)([^/]+)/, 'account'],
  [/^\/(?:ap\/users\/\d+\/|redirect\/)?statuses\/\d+/, 'post'],
  [/^\/(?:ap\/users|accounts|redirect\/accounts)\/\d+/, 'account'],
];

function route(url: URL): Route | null {
  return matchPath(PATHS, pathOf(url).replace(/^\/(?:deck|web)(?=\/)/, ''));
}

/** The state also holds the visitor's access token: one field is read, and nothing else leaves this function. */
function domainInState({ document }: View): string | undefined {
  const state = parseJson(text(first(document, 'script#initial-state')), MAX_STATE_LENGTH);
  const domain = field(field(state, 'meta'), 'domain');
  return typeof domain === 'string' ? domain.replace(/:\d+$/, '') : undefined;
}

/** The domain of a full handle, if it belongs to the local account that the address names. */
function domainOfOwner(view: View, handle: string): string | undefined {
  const account = toAccount(handle, null);
  const isOwner = account && nameOfHandle(account.handle) === route(view.url)?.acct?.toLowerCase();
  return isOwner ? domainOfHandle(account.handle) : undefined;
}

function domainInHead(view: View): string | undefined {
  return isHeadCurrent(view) ? domainOfOwner(view, view.meta('profile:username')) : undefined;
}

function shownHandle(link: Element): string {
  return text(all(link, '.display-name__account').find((handle) => !closest(handle, '.display-name__html')));
}

function domainInOpenedPost(view: View): string | undefined {
  const link = first(view.document, '.detailed-status > a.detailed-status__display-name');
  return link && /^\/@[^@]+$/.test(attribute(link, 'href')) ? domainOfOwner(view, shownHandle(link)) : undefined;
}

function home(view: View): Home | null {
  const domain = domainInState(view) ?? domainInHead(view) ?? domainInOpenedPost(view);
  return homeAt(domain ?? '') ?? homeAt(view.url.hostname, true);
}

/** glitch-soc links a name to the profile's own server, whose host need not be the handle's domain. */
function read(link: Element, page: Page): Account | null {
  const url = hrefOf(link, page);
  if (url?.host === page.url.host && route(url)?.acct) return accountInHref(link, page);
  const wrapper = closest(link, '[data-status-by], .status__wrapper, .detailed-status__wrapper, .status__quote');
  const acct = attribute(wrapper, 'data-status-by') || shownHandle(link);
  // A bare name beside another server's address is not a local account.
  return toAccount(acct, url?.host === page.url.host ? page.home : null) ?? accountAt(url);
}

function subject(page: Page, { kind }: Route): Account | null {
  const find = (selector: string): Element[] => all(page.document, selector).filter((one) => !isInContent(page, one));
  if (kind === 'post') {
    return soleAuthor(
      page,
      find('.detailed-status').filter((post) => !closest(post, '.status__quote')),
    );
  }
  const [handle] = find('.account__header__tabs__name small');
  return handle ? toAccount(text(first(handle, 'span') ?? handle), page.home) : null;
}

export const mastodon: Site = {
  recognises: (view) =>
    hasMarker(view.document, 'body > div#mastodon, div#mastodon.app-holder, div#mastodon-status') ||
    (hasMarker(view.document, 'div#mastodon') && domainInState(view) !== undefined) ||
    domainInHead(view) !== undefined,
  home,
  route,
  subject,
  posts: {
    post: '.status, .detailed-status, .notification-group, article',
    // The redesign has no class names to go by: there a post is an article with a header.
    isPost: (element) => !matches(element, 'article') || children(element).some((child) => matches(child, 'header')),
    frame: '.status__wrapper, .detailed-status__wrapper, .status__quote, .notification-ungrouped, article[data-id]',
    byline: `.status__info a.status__display-name:not(.muted), a.detailed-status__display-name,
      article > header a[data-hover-card-account], .notification-group__main__header a[href^="/@"]`,
    read,
    content: '.status__content__text, .status__content > :not(.status__quote), .account__header__content',
    name: '.display-name__html',
    notice: '.notification-group',
  },
};
