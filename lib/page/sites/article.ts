import { accountAt } from '../address.ts';
import { all, attribute, closest, contains, first, matches, parent } from '../dom.ts';
import { hrefOf } from '../head.ts';
import type { Page } from '../site.ts';

const ARTICLE = 'article, .h-entry, .hentry';
const BODY = '.e-content, .entry-content, .post-content, [itemprop~="articleBody"]';
/** Beside an article, or someone else's words within it. */
const APART = `${ARTICLE}, aside, nav, form, blockquote, [itemprop~="comment"]`;
const APART_NAME =
  /comment|webmention|disqus|discussion|sidebar|(?<![a-z])(?:repl(?:y|ies)|responses?|embed)(?![a-z])/i;
/** Unlike a paragraph or a list of words, any of these could be a comment in markup that we do not know. */
const BOX = 'div, section, footer, details, table, li:has(div, p, time)';

function isNamedApart(element: Element): boolean {
  return APART_NAME.test(`${element.localName} ${attribute(element, 'id')} ${attribute(element, 'class')}`);
}

/** The page's own article: the one with its heading, or the only one. Failing that, what holds the heading. */
export function articleOf({ document }: Page): Element | null {
  const articles = all(document, ARTICLE).filter((article) => {
    const above = parent(article);
    return !(above && closest(above, APART));
  });
  const headed = articles.filter((article) => first(article, 'h1'));
  const [article, ...others] = headed.length > 0 ? headed : articles;
  if (article && others.length === 0) return article;
  const heading = first(document, 'main h1') ?? first(document, 'h1');
  const holder = heading && parent(closest(heading, 'header') ?? heading);
  return holder ?? first(document, 'main') ?? first(document, 'body');
}

/** Whether an element is plainly the words of the page's own author. */
export function isInArticle(page: Page, element: Element): boolean {
  const body = closest(element, BODY);
  const article = articleOf(page);
  if (!article) return false;
  // A marked body says where the text is, even with no article around it.
  const root = body && !closest(body, ARTICLE) && body === first(page.document, BODY) ? body : article;
  if (!contains(root, element)) return false;
  const path: Element[] = [];
  for (let at: Element | null = element; at && at !== root; at = parent(at)) path.push(at);
  if (path.some((step) => matches(step, APART) || isNamedApart(step))) return false;
  if (body && contains(root, body)) return true;

  const box = path.findLast((step) => matches(step, BOX) && !first(step, 'h1'));
  if (!box) return true;
  if (!matches(root, ARTICLE) || first(root, BODY)) return false;
  return !all(box, 'a[href]').some((link) => accountAt(hrefOf(link, page)));
}
