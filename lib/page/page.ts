import { nameOfHandle } from '../blocks/handle.ts';
import { all, first } from './dom.ts';
import { activityLinks, isHeadCurrent, viewOf } from './head.ts';
import { coveringOverlay } from './overlay.ts';
import { authorOf, postsOn } from './posts.ts';
import { homeAt, ofAccount, ofRoute, onFediverse, onSite, parseUrl } from './route.ts';
import type { Page } from './site.ts';
import { articleOf } from './sites/article.ts';
import { detectEmbed } from './sites/embed.ts';
import { SITES } from './sites/index.ts';
import { redirectTarget } from './sites/mastodon-redirect.ts';
import { detectCredited, ordinary } from './sites/ordinary.ts';
import type { Detection } from './types.ts';

/** Null where the address is not a web page's. */
export function openPage(document: Document, address: string): Page | null {
  const url = parseUrl(address);
  if (!url) return null;
  const view = viewOf(document, url);
  const site = SITES.find((candidate) => candidate.serves?.(url) || candidate.recognises?.(view)) ?? ordinary;
  return { ...view, site, home: site.home(view) };
}

export function isOrdinary(page: Page): boolean {
  return page.site === ordinary;
}

/** Prefers the object's own address to the page's, unless the head is left over from another page. */
function withActivityLink(page: Page, detection: Detection): Detection {
  const [link, ...others] = !page.meta('og:url') || isHeadCurrent(page) ? activityLinks(page) : [];
  const url = link && others.length === 0 ? parseUrl(link) : null;
  if (!url) return detection;
  const author = { resolveUrl: url.href };
  return url.host === page.url.host ? { ...detection, author } : onFediverse(author, homeAt(url.hostname, true));
}

/** The page's own author and domain, whatever may be covering it. */
export function detectSubject(page: Page): Detection {
  if (isOrdinary(page)) return redirectTarget(page) ?? detectCredited(page);
  const route = page.site.route(page.url);
  if (!route) return onFediverse(null, page.home);
  const detection = ofRoute(route, page.url, page.home);
  if (route.kind === 'authorless') return detection;
  // A server shows a post at any name's address. A profile's header can only correct the domain.
  const subject = page.site.subject?.(page, route);
  const isCorrection = detection.domainIsGuess && subject && nameOfHandle(subject.handle) === route.acct?.toLowerCase();
  if (subject && (route.acct === undefined || route.kind === 'post' || isCorrection)) return ofAccount(subject);
  if (route.acct !== undefined) return detection;
  return redirectTarget(page) ?? (detection.author ? withActivityLink(page, detection) : detection);
}

/** The answer for a place that names nobody. The page's owner is never a stand-in. */
export function detectNobody(page: Page): Detection {
  return isOrdinary(page) ? onSite(null, page.url) : { ...onFediverse(null, page.home), isUnclear: true };
}

export function detectOverlay(page: Page, overlay: Element): Detection {
  const account = page.site.inOverlay?.(overlay, page);
  if (account) return ofAccount(account);
  return isOrdinary(page) ? detectNobody(page) : { ...detectNobody(page), domain: null };
}

function partsOfSubject(page: Page): Element[] {
  if (isOrdinary(page)) {
    const article = articleOf(page);
    const opening = article && first(article, 'h1, p');
    return opening ? [opening] : [];
  }
  const { author } = detectSubject(page);
  const posts = postsOn(page).filter((post) => typeof author !== 'string' || authorOf(page, post)?.handle === author);
  return [...(page.site.header ? all(page.document, page.site.header) : []), ...posts];
}

export function overlayOf(page: Page): Element | null {
  return coveringOverlay(page, () => partsOfSubject(page));
}

/** What the user is looking at: the page, or the dialog that covers it. */
export function detectPage(page: Page): Detection {
  const overlay = overlayOf(page);
  return overlay ? detectOverlay(page, overlay) : detectSubject(page);
}

export function detectPost(page: Page, post: Element): Detection {
  const author = authorOf(page, post);
  if (!isOrdinary(page)) return author ? ofAccount(author) : detectNobody(page);
  return detectEmbed(post, page) ?? onSite(author?.handle ?? null, page.url);
}
