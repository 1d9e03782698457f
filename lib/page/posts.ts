import { all, closest, contains, first, isDrawn, matches, parent, text } from './dom.ts';
import { hrefOf, isSameAddress } from './head.ts';
import { type Account, homeOfRoute, soleAccount, toAccount } from './route.ts';
import type { Page } from './site.ts';

const MAX_LABEL_LENGTH = 100;

export function isInContent(page: Page, element: Element): boolean {
  return closest(element, page.site.posts?.content) !== null;
}

function cardsOf({ site }: Page): string[] {
  return Object.values(site.posts?.cards ?? {});
}

export function isCard(page: Page, element: Element): boolean {
  return matches(element, cardsOf(page).join());
}

function isPost(page: Page, element: Element): boolean {
  const markup = page.site.posts;
  const isOne = isCard(page, element) || (matches(element, markup?.post) && markup?.isPost?.(element, page) !== false);
  return isOne && !isInContent(page, element);
}

/** The one post in a frame, apart from those that it quotes. Failing that, its one card. */
function framedPost(page: Page, frame: Element, selector: string): Element | undefined {
  const inside = all(frame, selector).filter((inner) => isPost(page, inner));
  const posts = inside.filter((inner) => !isCard(page, inner));
  const [outer, ...others] = posts.length > 0 ? posts : inside;
  return outer && others.every((other) => contains(outer, other)) ? outer : undefined;
}

/**
 * The innermost post, quote or card around an element, which alone says whose the element is. A frame stands for the
 * post it holds, or for one that cannot be read.
 */
export function postAround(page: Page, element: Element): Element | null {
  const markup = page.site.posts;
  if (!markup) return null;
  const posts = [markup.post, ...cardsOf(page)].join();
  const either = markup.frame ? `${posts}, ${markup.frame}` : posts;
  for (let at = closest(element, either); at; ) {
    if (isPost(page, at)) return at;
    if (matches(at, markup.frame) && !isInContent(page, at)) return framedPost(page, at, posts) ?? at;
    const above = parent(at);
    at = above && closest(above, either);
  }
  return null;
}

/** The parts of a post that are its own: not those of a post it quotes, nor imitations in its text. */
export function ownParts(page: Page, post: Element, selector: string | undefined): Element[] {
  if (!selector) return [];
  const parts = matches(post, selector) ? [post] : all(post, selector);
  return parts.filter((part) => !isInContent(page, part) && postAround(page, part) === post);
}

export function bylinesOf(page: Page, post: Element): Element[] {
  const markup = page.site.posts;
  const bylines = ownParts(page, post, markup?.byline);
  return markup?.choose?.(bylines, post, page) ?? bylines;
}

/** The account in one of the site's own links. */
export function accountInHref(link: Element, page: Page): Account | null {
  const url = hrefOf(link, page);
  const route = url?.host === page.url.host ? page.site.route(url) : null;
  return route?.acct && route.kind !== 'authorless' ? toAccount(route.acct, homeOfRoute(route, page.home)) : null;
}

export function readByline(page: Page, byline: Element): Account | null {
  return (page.site.posts?.read ?? accountInHref)(byline, page);
}

export function authorOf(page: Page, post: Element): Account | null {
  return soleAccount(bylinesOf(page, post).map((byline) => readByline(page, byline)));
}

export function bylinesIn(page: Page, root: ParentNode): Element[] {
  return page.site.posts ? all(root, page.site.posts.byline) : [];
}

export function isConversation(page: Page, post: Element): boolean {
  return matches(post, page.site.posts?.conversation);
}

/** A post's author, or each participant of a conversation. */
export function peopleIn(page: Page, post: Element): Account[] {
  if (!isConversation(page, post)) return [authorOf(page, post) ?? []].flat();
  return bylinesOf(page, post).flatMap((byline) => readByline(page, byline) ?? []);
}

export function isBehind(page: Page, element: Element): boolean {
  return closest(element, page.site.behind) !== null;
}

/** Every post that has a byline, in the order of the page. */
export function postsOn(page: Page): Element[] {
  return [...new Set(bylinesIn(page, page.document).flatMap((byline) => postAround(page, byline) ?? []))];
}

/** Whether the user can scroll to a post or unfold it, as opposed to its being on a hidden page. */
export function isInSight(page: Page, post: Element): boolean {
  return !isBehind(page, post) && isDrawn(closest(post, 'details:not([open])') ?? post);
}

export function soleAuthor(page: Page, posts: Element[]): Account | null {
  return soleAccount(posts.map((post) => authorOf(page, post)));
}

export function permalinksOf(page: Page, post: Element): (URL | null)[] {
  return ownParts(page, post, page.site.posts?.permalink).map((link) => hrefOf(link, page));
}

/** The posts whose own link is the page's address. */
export function postsAtAddress(page: Page): Element[] {
  return postsOn(page).filter((post) => permalinksOf(page, post).some((url) => isSameAddress(url, page.url)));
}

/** One short line, without the characters that could reorder the text beside it. */
function toLabel(source: string): string {
  const line = source.slice(0, 20 * MAX_LABEL_LENGTH).replace(/[\s\p{Cc}\p{Bidi_Control}]+/gu, ' ');
  return Array.from(line.trim()).slice(0, MAX_LABEL_LENGTH).join('');
}

export function displayNameOf(page: Page, post: Element, handle: string): string {
  const selector = page.site.posts?.name;
  const bylines = bylinesOf(page, post).filter((byline) => readByline(page, byline)?.handle === handle);
  const inBylines = bylines.flatMap((byline) => (selector && first(byline, selector)) || []);
  const names = [...inBylines, ...(selector && !isConversation(page, post) ? ownParts(page, post, selector) : bylines)];
  return toLabel(names.map(text).find(Boolean) ?? '');
}

export function excerptOf(page: Page, post: Element): string {
  const content = first(post, page.site.posts?.content ?? 'p');
  return toLabel(text(content && (first(content, 'p') ?? content)));
}
