import { nameOfHandle } from '../../blocks/handle.ts';
import { all, attribute, closest, contains, first, text } from '../dom.ts';
import type { Page } from '../site.ts';
import { hasJsonLdType, jsonLdAuthors } from './json-ld.ts';

const BYLINE = `a[rel~="author"], .p-author, [itemprop~="author"], .author, .byline, .author-name, .post-author,
  .entry-author, [class*="__author"], [class*="__byline"]`;
const FORUM_PROGRAM = /^(?:discourse|flarum|nodebb|vbulletin|vanilla|mybb|invision|smf|phpbb)\b/i;
const FORUM_TYPE = /(?:DiscussionForumPosting|QAPage)$/;
const FORUM_MARKUP = `[itemtype$="DiscussionForumPosting"], [itemtype$="QAPage"], html#XF, body#phpbb, #flarum-loading,
  #bbpress-forums, body.ipsApp`;
const MAX_NAME_LENGTH = 200;

function isForum({ document, meta }: Page, excluded: string): boolean {
  if (FORUM_PROGRAM.test(meta('generator')) || first(document, FORUM_MARKUP)) return true;
  return hasJsonLdType(document, excluded, FORUM_TYPE);
}

function wordsOf(name: string): string[] {
  const plain = name.slice(0, MAX_NAME_LENGTH).toLowerCase().normalize('NFKD').replace(/\p{M}/gu, '');
  return plain.replace(/^\s*by\s/, '').match(/[\p{L}\p{N}]+/gu) ?? [];
}

const spelling = (name: string): string => wordsOf(name).join('');

/** Whether the site or its account goes by a writer's name: `Ada Oak` is `ada`, `aoak` or `adaoak.example`. */
function isAmong(writer: string, names: string[]): boolean {
  const words = wordsOf(writer);
  const forms = [words.join(''), ...words, `${words[0]?.[0]}${words.at(-1)}`];
  return names.some((name) => forms.includes(spelling(name)));
}

/**
 * Whether a page is the work of someone other than the owner whom its `rel=me` links name: it is a forum's, or it
 * names a writer who is not known to be them. `excluded` is what others wrote on it.
 */
export function hasOtherWriter(page: Page, handle: string, links: Element[], excluded: string): boolean {
  if (isForum(page, excluded)) return true;
  const bylines = all(page.document, BYLINE).filter((byline) => !closest(byline, excluded));
  // The link is the writer's own where it stands in their byline.
  if (bylines.length > 0 && bylines.every((byline) => links.some((link) => contains(byline, link)))) return false;
  const writers = [
    page.meta('author'),
    page.meta('article:author'),
    ...jsonLdAuthors(page.document, excluded).map(({ name }) => name),
    ...bylines.map((byline) => attribute(byline, 'content') || text(first(byline, '.p-name, a') ?? byline)),
  ].filter((name) => spelling(name) && !URL.canParse(name));
  const names = [nameOfHandle(handle), page.meta('og:site_name'), ...page.url.hostname.split('.').slice(0, -1)];
  return writers.some((writer) => !isAmong(writer, [...names, ...links.map(text)]));
}
