import { all, attribute, hasRel } from './dom.ts';
import { parseUrl, pathOf } from './route.ts';
import type { View } from './site.ts';

const ACTIVITY_TYPE = /^application\/(?:activity\+json|ld\+json;.*activitystreams)/i;

export function metaNames(tag: Element): string[] {
  return [attribute(tag, 'name').toLowerCase(), attribute(tag, 'property').toLowerCase()];
}

export function viewOf(document: Document, url: URL): View {
  const contents = new Map<string, string>();
  for (const tag of all(document, 'head meta').reverse()) {
    for (const name of metaNames(tag)) contents.set(name, attribute(tag, 'content'));
  }
  return { document, url, meta: (name) => contents.get(name) ?? '' };
}

export function hrefOf(link: Element | null | undefined, view: View): URL | null {
  return parseUrl(attribute(link, 'href'), view.url);
}

export function isSameAddress(one: URL | null, other: URL | null): boolean {
  return one !== null && other !== null && one.host === other.host && pathOf(one) === pathOf(other);
}

/** In a single-page app the head goes on describing whichever page was loaded first. */
export function isHeadCurrent(view: View): boolean {
  return isSameAddress(parseUrl(view.meta('og:url'), view.url), view.url);
}

/** The distinct addresses of the page's ActivityPub object. */
export function activityLinks(view: View): string[] {
  const links = all(view.document, 'head link[type]').filter(
    (link) => hasRel(link, 'alternate') && ACTIVITY_TYPE.test(attribute(link, 'type')),
  );
  return [...new Set(links.flatMap((link) => hrefOf(link, view)?.href ?? []))];
}
