import { all, children, closest, contains, first, matches } from '../page/dom.ts';
import { bylinesIn, bylinesOf, isCard, isInContent, ownParts, postAround } from '../page/posts.ts';
import type { Page } from '../page/site.ts';
import { HOSTS } from './shadow.ts';

/** Where a post's Block button goes, in the flow of the page. */
export interface Place {
  parent: Element;
  /** Null for the end. */
  before: Element | null;
  /** Among the post's own buttons, as opposed to on a line of its own. */
  isRow: boolean;
}

function pageChildren(parent: Element): Element[] {
  return children(parent).filter((child) => !matches(child, HOSTS));
}

function actionRow(page: Page, post: Element): Element | undefined {
  const { actions, frame } = page.site.posts ?? {};
  // An opened post's row can stand beside it, in its frame.
  const rows = actions ? all(closest(post, frame) ?? post, actions) : [];
  return rows.findLast((row) => !isInContent(page, row) && postAround(page, row) === post);
}

/** Replies and quotes that follow a post's own words would put its button beside someone else's name. */
function firstOfOthers(page: Page, post: Element, column: Element): Element | undefined {
  const [byline] = bylinesOf(page, post);
  const parts = pageChildren(column);
  const content = page.site.posts?.content;
  return parts.slice(parts.findIndex((part) => byline && contains(part, byline)) + 1).find((part) => {
    const words = content && first(part, content);
    const isOwn = words && postAround(page, words) === post;
    const others = bylinesIn(page, part).map((other) => postAround(page, other));
    return !isOwn && others.some((other) => other !== post && !(other && isCard(page, other)));
  });
}

/** In the post's action row, if it has one with room, or else on a line of its own. */
export function placeOf(page: Page, post: Element, hasRoom: (row: Element) => boolean): Place {
  const row = actionRow(page, post);
  // The row's first and last controls, often Reply and "…", stay where the hand expects them.
  if (row && hasRoom(row)) return { parent: row, before: pageChildren(row).slice(1).at(-1) ?? null, isRow: true };
  const [column = post] = ownParts(page, post, page.site.posts?.column);
  return { parent: column, before: (row ? null : firstOfOthers(page, post, column)) ?? null, isRow: false };
}
