import { domainOfHandle, nameOfHandle } from '../../blocks/handle.ts';
import { parseJson, valueAt } from '../../blocks/json.ts';
import { accountAt } from '../address.ts';
import { all, attribute, children, closest, first, matches, text } from '../dom.ts';
import { hrefOf, isHeadCurrent } from '../head.ts';
import { hasMarker } from '../marker.ts';
import { accountInHref, isInContent, postAround, soleAuthor } from '../posts.ts';
import { type Account, type Home, homeAt, matchPath, type Paths, pathOf, type Route, toAccount } from '../route.ts';
import type { Cards, Page, Site, View } from '../site.ts';

const MAX_STATE_LENGTH = 5_000_000;

const WRAPPER = '[data-status-by], .status__wrapper, .detailed-status__wrapper, .status__quote';
const NAME_LINK = '.status__info a.status__display-name:not(.muted), a.detailed-status__display-name';
const LABELLED_LINK = 'a[data-hover-card-account]';

const CARDS: Cards = {
  hoverCard: '.hover-card',
  row: `.account:not(.navigation-bar *), .account-card, .account-authorize, .notification-request,
    [class*="account_list_item__wrapper"]`,
  notification: '.notification-group',
  repeat: '.status__prepend',
  excerpt: '.notification-group__embedded-status, .reply-indicator',
};

const BYLINE = `${NAME_LINK}, article > header ${LABELLED_LINK}, .conversation__content__names a,
  .notification-group__main__header :is(a[href^="/@"], ${LABELLED_LINK}), .notification-group__embedded-status__account,
  a.notification-request__link, a.account__display-name, a.account-card__permalink, a.hover-card__name,
  h3 > ${LABELLED_LINK}`;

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
  const state = text(first(document, 'script#initial-state'));
  const domain = state.length <= MAX_STATE_LENGTH && valueAt(parseJson(state), 'meta', 'domain');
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
function read(byline: Element, page: Page): Account | null {
  const url = hrefOf(byline, page);
  const isHere = !url || url.host === page.url.host;
  if (url && isHere && route(url)?.acct) return accountInHref(byline, page);
  const wrapper = matches(byline, NAME_LINK) ? closest(byline, WRAPPER) : null;
  const accts = [attribute(byline, 'title'), shownHandle(byline), attribute(wrapper, 'data-status-by')];
  // A bare name beside another server's address is not a local account.
  return accts.map((acct) => toAccount(acct, isHere ? page.home : null)).find(Boolean) ?? accountAt(url);
}

function subject(page: Page, { kind }: Route): Account | null {
  const find = (selector: string): Element[] => all(page.document, selector).filter((one) => !isInContent(page, one));
  if (kind === 'post') {
    const opened = find('.detailed-status').filter((post) => !closest(post, '.status__quote, .modal-root'));
    return soleAuthor(page, opened);
  }
  const [handle] = find('.account__header__tabs__name small, button[class*="__handleHelpButton"]');
  return handle ? toAccount(text(first(handle, 'span:not(:empty)') ?? handle), page.home) : null;
}

/** The picture viewer names nobody, but it shows the file that a post's thumbnail links to. */
function inOverlay(overlay: Element, page: Page): Account | null {
  const files = all(overlay, '.media-modal img').map((picture) => attribute(picture, 'src'));
  const thumbnails = all(page.document, '.media-gallery a[href]').filter((link) =>
    files.includes(attribute(link, 'href')),
  );
  const posts = thumbnails.flatMap((link) => postAround(page, link) ?? []);
  return soleAuthor(page, posts);
}

export const mastodon: Site = {
  recognises: (view) =>
    hasMarker(view.document, 'body > div#mastodon, div#mastodon.app-holder, div#mastodon-status') ||
    (hasMarker(view.document, 'div#mastodon') && domainInState(view) !== undefined) ||
    domainInHead(view) !== undefined,
  home,
  route,
  subject,
  // From 4.6 the header's classes are made from its file's name.
  header: '[class*="account__header"], [class*="account_header__"]',
  overlay: '.modal-root__modal',
  inOverlay,
  posts: {
    post: '.status, .detailed-status, .conversation, article',
    // The redesign has no class names to go by: there a post is an article with a header.
    isPost: (element) => !matches(element, 'article') || children(element).some((child) => matches(child, 'header')),
    cards: CARDS,
    frame: '.status__wrapper, .detailed-status__wrapper, .status__quote, .notification-ungrouped, article',
    byline: BYLINE,
    read,
    readable: `${BYLINE}, ${LABELLED_LINK}`,
    mention: LABELLED_LINK,
    content: `.status__content__text, .status__content > :not(.status__quote), .account__header__content,
      .reply-indicator__content, .account__note, .account-card__bio, .hover-card__bio, [class*="__bio "]`,
    name: '.display-name__html',
    permalink: 'a.status__relative-time, a.detailed-status__datetime, a.detailed-status__link, .media-gallery a',
    conversation: '.conversation',
    placeholder: 'article[data-id] :is(.status__wrapper, .status) > span',
    actions: '.status__action-bar, .detailed-status__action-bar',
    column: '.conversation__content',
  },
};
