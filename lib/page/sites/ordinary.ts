import { BLUESKY_BRIDGE, domainOfHandle } from '../../blocks/handle.ts';
import { accountAt } from '../address.ts';
import { all, attribute, closest, first, hasRel, matches } from '../dom.ts';
import { activityLinks, metaNames } from '../head.ts';
import { isOtherNetwork } from '../other-networks.ts';
import { type Account, onSite, parseUrl, toAccount } from '../route.ts';
import type { Page, Site } from '../site.ts';
import type { Author, Detection } from '../types.ts';
import { EMBED, embedAuthor } from './embed.ts';
import { FLIPBOARD_DOMAIN } from './flipboard.ts';
import { jsonLdAuthors } from './json-ld.ts';
import { THREADS_DOMAIN } from './threads.ts';
import { hasOtherWriter } from './writers.ts';

const COMMENT = '.h-cite, .p-comment, .u-comment, li.comment, div.comment, article.comment';
/** Written by someone other than the page's author. */
const OTHERS = `${COMMENT}, #comments, .comments, blockquote`;
const BYLINE = 'a[rel~="author"], a.p-author, a.u-author, .p-author a.u-url, .comment-author a.url';
/** Accounts here are on the fediverse only if they opted in. */
const OPT_IN_DOMAINS = [THREADS_DOMAIN, FLIPBOARD_DOMAIN, BLUESKY_BRIDGE];

/** The site's own `/@name` pages do not count: it showed no sign of fediverse software. */
function profileAt(address: string, page: Page): Account | null {
  const url = parseUrl(address, page.url);
  return url?.host === page.url.host ? null : accountAt(url);
}

/** One person's accounts, preferring those that are sure to be on the fediverse. */
function accountsAmong(addresses: string[], page: Page): string[] {
  const handles = addresses.flatMap((address) => profileAt(address, page)?.handle ?? []);
  const native = handles.filter((handle) => !OPT_IN_DOMAINS.includes(domainOfHandle(handle)));
  return native.length > 0 ? native : handles;
}

function ownTags(page: Page, selector: string): Element[] {
  return all(page.document, selector).filter((tag) => !closest(tag, OTHERS));
}

function creators(page: Page): string[] {
  return ownTags(page, 'meta')
    .filter((tag) => metaNames(tag).includes('fediverse:creator'))
    .map((tag) => attribute(tag, 'content'))
    .flatMap((content) => (toAccount(content, null) ?? accountAt(parseUrl(content)))?.handle ?? [])
    .filter((handle) => !isOtherNetwork(domainOfHandle(handle)));
}

function isListOfEntries(page: Page): boolean {
  return first(page.document, '.h-feed .h-entry') !== null || ownTags(page, '.h-entry').length > 1;
}

function bylines(page: Page): string[] {
  const isList = isListOfEntries(page);
  const links = ownTags(page, `${BYLINE}, link[rel~="author"]`).filter(
    (link) => !(isList && closest(link, '.h-entry')),
  );
  const people = [
    ...links.map((link) => [attribute(link, 'href')]),
    ...jsonLdAuthors(page.document, OTHERS).map(({ addresses }) => addresses),
  ];
  return people.flatMap((addresses) => accountsAmong(addresses, page));
}

function ownerLinks(page: Page): Element[] {
  return ownTags(page, 'a[rel], link[rel]').filter(
    (link) => hasRel(link, 'me') && profileAt(attribute(link, 'href'), page),
  );
}

function owners(page: Page): string[] {
  const addresses = ownerLinks(page).map((link) => attribute(link, 'href'));
  return accountsAmong(addresses, page);
}

function objects(page: Page): Author[] {
  return activityLinks(page).map((resolveUrl) => ({ resolveUrl }));
}

/** The best signal that names anyone decides. If it names several accounts, there is no single author. */
export function detectCredited(page: Page): Detection {
  for (const signal of [creators, objects, bylines, owners]) {
    const [author, ...others] = new Set<Author>(signal(page));
    if (!author) continue;
    if (others.length > 0) break;
    const isSiteAccount = signal === owners && hasOtherWriter(page, String(author), ownerLinks(page), OTHERS);
    return { ...onSite(author, page.url), ...(isSiteAccount && { isSiteAccount }) };
  }
  return onSite(null, page.url);
}

function read(byline: Element, page: Page): Account | null {
  return matches(byline, EMBED) ? embedAuthor(byline, page) : profileAt(attribute(byline, 'href'), page);
}

const lists = new WeakMap<Page, boolean>();

/** A page's one entry is the page itself. In a list, an entry is a post if it credits an account of its own. */
function isPost(element: Element, page: Page): boolean {
  if (matches(element, `${COMMENT}, ${EMBED}`) || closest(element, OTHERS)) return true;
  if (!lists.has(page)) lists.set(page, isListOfEntries(page));
  return lists.get(page) === true && all(element, BYLINE).some((byline) => read(byline, page));
}

/** Blogs, news sites and everything else. Their posts are comments, embeds and the entries of a list. */
export const ordinary: Site = {
  home: () => null,
  route: () => null,
  posts: {
    post: `${COMMENT}, ${EMBED}, .h-entry`,
    isPost,
    byline: `${BYLINE}, ${EMBED}`,
    choose: (links, _post, page) => links.filter((link) => read(link, page)),
    read,
    content: '.h-cite .e-content, .h-cite .p-content, .p-comment .e-content, .comment-content',
    name: '.p-author .p-name, a.p-author, a[rel~="author"], .comment-author a.url',
  },
};
