import { activityLinks, isHeadCurrent, viewOf } from './head.ts';
import { authorOf } from './posts.ts';
import { homeAt, ofAccount, ofRoute, onFediverse, onSite, parseUrl } from './route.ts';
import type { Page } from './site.ts';
import { detectEmbed } from './sites/embed.ts';
import { SITES } from './sites/index.ts';
import { redirectTarget } from './sites/mastodon-redirect.ts';
import { creditedAuthor, ordinary } from './sites/ordinary.ts';
import type { Detection } from './types.ts';

/** Null where the address is not a web page's. */
export function openPage(document: Document, address: string): Page | null {
  const url = parseUrl(address);
  if (!url) return null;
  const view = viewOf(document, url);
  const site = SITES.find((candidate) => candidate.recognises(view)) ?? ordinary;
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

export function detectPage(page: Page): Detection {
  if (isOrdinary(page)) return redirectTarget(page) ?? onSite(creditedAuthor(page), page.url);
  const route = page.site.route(page.url);
  if (!route) return onFediverse(null, page.home);
  const detection = ofRoute(route, page.url, page.home);
  if (route.acct !== undefined || route.kind === 'authorless') return detection;
  const subject = page.site.subject?.(page, route);
  if (subject) return ofAccount(subject);
  return redirectTarget(page) ?? (detection.author ? withActivityLink(page, detection) : detection);
}

/** For a post with no readable author, the page's owner is not a stand-in. */
export function detectPost(page: Page, post: Element): Detection {
  const author = authorOf(page, post);
  if (!isOrdinary(page)) return author ? ofAccount(author) : onFediverse(null, page.home);
  return detectEmbed(post, page) ?? onSite(author?.handle ?? null, page.url);
}
