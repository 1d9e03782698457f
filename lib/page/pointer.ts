import { detectAddress } from './address.ts';
import { attribute, closest, contains, matches } from './dom.ts';
import { hrefOf } from './head.ts';
import { accountBeside, detectLink, standsForPerson } from './links.ts';
import { overlayAround } from './overlay.ts';
import { detectNobody, detectOverlay, detectPost, detectSubject, isOrdinary } from './page.ts';
import { isCard, postAround, readByline } from './posts.ts';
import { ofAccount, parseUrl } from './route.ts';
import type { Page } from './site.ts';
import { isInArticle } from './sites/article.ts';
import { EMBED } from './sites/embed.ts';
import type { Detection } from './types.ts';

export const LINK = 'a[href], area[href]';
const ATTACHMENT = /\.(?:avif|gif|jpe?g|png|webp|mov|mp3|mp4|ogg|webm)$/i;

/** Whether an element outside any post is plainly the page's own author's: a profile's header, an article's text. */
export function isSubjectsOwn(page: Page, element: Element): boolean {
  if (overlayAround(page, element)) return false;
  if (isOrdinary(page)) return isInArticle(page, element);
  return page.site.route(page.url)?.kind === 'account' && closest(element, page.site.header) !== null;
}

/** Whom the place of an element stands for, whether or not it is a link. Markup that we do not know names nobody. */
export function detectAround(page: Page, element: Element): Detection {
  const post = postAround(page, element);
  const overlay = overlayAround(page, element);
  // A picture viewer can be drawn inside a post that it has nothing to do with.
  if (overlay && !(post && contains(overlay, post))) return detectOverlay(page, overlay);
  if (post) return detectPost(page, post);
  const subject = isSubjectsOwn(page, element) && detectSubject(page);
  return subject && !subject.isSiteAccount ? subject : detectNobody(page);
}

export function leadsElsewhere(page: Page, link: Element, url: URL): boolean {
  return url.host !== page.url.host && !matches(link, '.hashtag, [rel~="tag"]') && !ATTACHMENT.test(url.pathname);
}

/** Null where the link is no more than a part of whatever it is in. */
function detectByLink(page: Page, link: Element, url: URL, post: Element | null): Detection | null {
  if (matches(link, page.site.posts?.typedMention)) {
    const mentioned = readByline(page, link);
    return mentioned ? ofAccount(mentioned) : detectNobody(page);
  }
  const account = accountBeside(page, link, post);
  if (account) return ofAccount(account);
  // A notification links to the user's own post, and not always by a name that can be trusted.
  const route = post && isCard(page, post) && url.host === page.url.host ? page.site.route(url) : null;
  return route?.kind === 'post' ? detectNobody(page) : detectLink(page, url);
}

/** The link that an element is in, unless it leads nowhere or wraps a whole post, and the posts it quotes with it. */
function linkAround(page: Page, element: Element, post: Element | null): { link: Element; url: URL } | null {
  const link = closest(element, LINK);
  const url = attribute(link, 'href').match(/^#(?!\/)/) ? null : hrefOf(link, page);
  return link && url && !(post && contains(link, post)) ? { link, url } : null;
}

/** A link that names an account or a post wins; then the innermost post or card; then the page, in its own parts. */
export function detectElement(page: Page, element: Element): Detection {
  const post = postAround(page, element);
  if (post && matches(post, EMBED)) return detectPost(page, post);
  const frame = matches(element, 'iframe') ? parseUrl(attribute(element, 'src'), page.url) : null;
  if (frame) return detectLink(page, frame) ?? detectAddress(frame.href);

  const linked = linkAround(page, element, post);
  if (!linked) return detectAround(page, element);
  const { link, url } = linked;
  const named = detectByLink(page, link, url, post);
  if (named) return named;
  const around = detectAround(page, element);
  return leadsElsewhere(page, link, url) ? { ...detectAddress(url.href), author: around.author } : around;
}

/** Whether an element is in a link that stands in someone's post or bio, and so may mean them as much as its target. */
export function isMention(page: Page, element: Element): boolean {
  const post = postAround(page, element);
  const linked = linkAround(page, element, post);
  if (!linked || standsForPerson(page, linked.link, post)) return false;
  return post !== null || (!isOrdinary(page) && isSubjectsOwn(page, element));
}
