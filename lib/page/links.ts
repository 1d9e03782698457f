import { detectNamed } from './address.ts';
import { all, attribute, closest, contains, matches } from './dom.ts';
import { hrefOf, isSameAddress } from './head.ts';
import { isOrdinary } from './page.ts';
import { authorOf, bylinesOf, isCard, isInContent, ownParts, postAround, readByline } from './posts.ts';
import { type Account, ofAccount, ofRoute, onSite, soleAccount } from './route.ts';
import type { Page, PostMarkup } from './site.ts';
import type { Detection } from './types.ts';

function detectUrl(page: Page, url: URL): Detection | null {
  if (url.host !== page.url.host) return detectNamed(url);
  if (isOrdinary(page)) {
    // This site showed no sign of fediverse software, so its own `/@name` is for the user's server to judge.
    const named = detectNamed(url);
    if (named?.place !== 'fediverse') return null;
    return named.domainIsGuess ? onSite(named.author && { resolveUrl: url.href }, url) : named;
  }
  const route = page.site.route(url);
  return route && ofRoute(route, url, page.home);
}

function appLinks(page: Page, selector: string | undefined, isWanted: (url: URL) => boolean): Element[] {
  return (selector ? all(page.document, selector) : []).filter((link) => {
    const url = hrefOf(link, page);
    return url && isWanted(url) && !isInContent(page, link);
  });
}

/** A mention leads to a web host. One of the app's own links to the same account may carry the true handle. */
function accountLinkedElsewhere(page: Page, { readable, byline }: PostMarkup, guess: string): Account | null {
  const twins = appLinks(page, readable ?? byline, (url) => detectUrl(page, url)?.author === guess);
  return soleAccount(twins.flatMap((link) => readByline(page, link) ?? []).filter(({ handle }) => handle !== guess));
}

/** An address with no name in it is often also that of a post or an account whose handle is on the page. */
function accountAtSameAddress(page: Page, { readable, byline, permalink }: PostMarkup, url: URL): Account | null {
  const isSame = (other: URL): boolean => isSameAddress(other, url);
  const accounts = appLinks(page, readable ?? byline, isSame).map((link) => readByline(page, link));
  const posts = appLinks(page, permalink, isSame).flatMap((link) => postAround(page, link) ?? []);
  return soleAccount([...accounts, ...posts.map((post) => authorOf(page, post))].filter(Boolean));
}

/** What a link on this page says, if it points to an account, a post or a community. A handle outranks an address. */
export function detectLink(page: Page, url: URL): Detection | null {
  const named = detectUrl(page, url);
  const markup = page.site.posts;
  if (!named?.author || !named.domainIsGuess || !markup || isOrdinary(page)) return named;
  const account =
    typeof named.author === 'string'
      ? accountLinkedElsewhere(page, markup, named.author)
      : accountAtSameAddress(page, markup, url);
  return account ? ofAccount(account) : named;
}

/** The app's own label for the account that a link leads to: the link itself, or something around it. */
function labelOf(page: Page, link: Element, post: Element | null): Element | null {
  const markup = page.site.posts;
  const label = isInContent(page, link) ? null : closest(link, markup?.readable ?? markup?.byline);
  return label === post ? null : label;
}

/** An app's own links often have an opaque address, or a web host's, with the handle written beside it. */
export function accountBeside(page: Page, link: Element, post: Element | null): Account | null {
  const markup = page.site.posts;
  if (!markup || isOrdinary(page)) return null;
  const label = matches(link, markup.mention) ? link : labelOf(page, link, post);
  if (label) return readByline(page, label);
  if (!post || isInContent(page, link)) return null;
  const href = attribute(link, 'href');
  const parts = [...bylinesOf(page, post), ...ownParts(page, post, markup.permalink)];
  const isOwn = parts.some((own) => attribute(own, 'href') === href || contains(link, own));
  return isOwn ? authorOf(page, post) : null;
}

/** Whether the app itself drew a link to stand for its person, as a name or an avatar does and a mention does not. */
export function standsForPerson(page: Page, link: Element, post: Element | null): boolean {
  if (labelOf(page, link, post)) return true;
  // Such as one of several people in a notification.
  return post !== null && isCard(page, post) && !authorOf(page, post) && !isInContent(page, link);
}
