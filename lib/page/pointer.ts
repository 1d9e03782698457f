import { detectAddress, detectNamed } from './address.ts';
import { attribute, closest, contains, matches } from './dom.ts';
import { hrefOf } from './head.ts';
import { detectPage, detectPost, isOrdinary } from './page.ts';
import { authorOf, bylinesIn, bylinesOf, isInContent, ownParts, postAround, readByline } from './posts.ts';
import { type Account, ofAccount, ofRoute, onFediverse, onSite, parseUrl } from './route.ts';
import type { Page } from './site.ts';
import { EMBED } from './sites/embed.ts';
import type { Detection } from './types.ts';

const ATTACHMENT = /\.(?:avif|gif|jpe?g|png|webp|mov|mp3|mp4|ogg|webm)$/i;

/** What a link on this page says, if it points to an account, a post or a community. */
export function detectLink(page: Page, url: URL): Detection | null {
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

/** An app's own links often have an opaque address, with the handle written beside it. */
function accountBeside(page: Page, link: Element, post: Element | null): Account | null {
  const markup = page.site.posts;
  if (!markup || isOrdinary(page) || isInContent(page, link)) return null;
  const byline = closest(link, markup.readable ?? markup.byline);
  if (byline && byline !== post) return readByline(page, byline);
  if (!post) return null;
  const href = attribute(link, 'href');
  const ownLinks = [...bylinesOf(page, post), ...ownParts(page, post, markup.permalink)];
  const isOwn = ownLinks.some((own) => attribute(own, 'href') === href);
  return isOwn ? authorOf(page, post) : null;
}

/** Outside any post the page's author is meant, unless there are posts here whose bounds could not be made out. */
function detectAround(page: Page, post: Element | null): Detection {
  if (post) return detectPost(page, post);
  const detection = detectPage(page);
  if (isOrdinary(page)) return detection;
  const isStranger = (byline: Element): boolean => {
    if (isInContent(page, byline) || postAround(page, byline)) return false;
    const account = readByline(page, byline);
    return account !== null && account.handle !== detection.author;
  };
  return bylinesIn(page, page.document).some(isStranger) ? onFediverse(null, page.home) : detection;
}

function leadsElsewhere(page: Page, link: Element, url: URL): boolean {
  return url.host !== page.url.host && !matches(link, '.hashtag, [rel~="tag"]') && !ATTACHMENT.test(url.pathname);
}

/** A link that names an account or a post wins; then the innermost post; then the page. */
export function detectElement(page: Page, element: Element): Detection {
  const post = postAround(page, element);
  if (post && matches(post, EMBED)) return detectPost(page, post);
  const frame = matches(element, 'iframe') ? parseUrl(attribute(element, 'src'), page.url) : null;
  if (frame) return detectLink(page, frame) ?? detectAddress(frame.href);

  const link = closest(element, 'a[href], area[href]');
  const url = attribute(link, 'href').match(/^#(?!\/)/) ? null : hrefOf(link, page);
  if (!link || !url) return detectAround(page, post);
  // Some apps wrap a whole post in a link, and the posts it quotes with it.
  if (post && contains(link, post)) return detectPost(page, post);
  const account = accountBeside(page, link, post);
  const named = account ? ofAccount(account) : detectLink(page, url);
  if (named) return named;

  const around = detectAround(page, post);
  return leadsElsewhere(page, link, url) ? { ...detectAddress(url.href), author: around.author } : around;
}
