import { children, closest, contains, matches, parent } from '../page/dom.ts';
import { isSubjectsOwn } from '../page/pointer.ts';
import { postAround } from '../page/posts.ts';
import type { Page } from '../page/site.ts';

/** A right-click on one of these moves the focus to it. */
const FOCUSABLE = 'a[href], button:enabled, input:enabled, select:enabled, textarea:enabled, summary, [tabindex]';
/** A right-click on one of these may leave the caret where it was. The browser names a clicked picture or frame. */
const UNSELECTABLE = 'svg, canvas, object, :disabled, [draggable="true"]:not(img)';

const ICON_SIZE = 32;

/** An element with no box of its own counts, since its children may have one. */
export function isOnScreen(element: Element): boolean {
  const { top, bottom, left, right } = element.getBoundingClientRect();
  return bottom >= 0 && right >= 0 && top <= window.innerHeight && left <= window.innerWidth;
}

function elementOf(node: Node | null | undefined): Element | null {
  return node instanceof Element ? node : node ? parent(node) : null;
}

export function focusedElement(): Element | null {
  const focused = document.activeElement;
  return focused === document.body || focused === document.documentElement ? null : focused;
}

/** Whether the user could have right-clicked something that is not `post`'s without moving the caret or the focus. */
function hasBlindSpot(page: Page, scope: Element, post: Element | null): boolean {
  function isElsewhere(element: Element): boolean {
    if (postAround(page, element) !== post) return true;
    // Nobody means a person by one of the page's own icons.
    const { width, height } = element.getBoundingClientRect();
    return !post && Math.max(width, height) > ICON_SIZE && !isSubjectsOwn(page, element);
  }
  const waiting = children(scope);
  for (let element = waiting.pop(); element; element = waiting.pop()) {
    if (matches(element, FOCUSABLE) || !isOnScreen(element)) continue;
    const { display, userSelect } = getComputedStyle(element);
    if (display === 'none') continue;
    if ((matches(element, UNSELECTABLE) || userSelect === 'none') && isElsewhere(element)) return true;
    for (const child of children(element)) waiting.push(child);
  }
  return false;
}

/**
 * Chromium does not say what was right-clicked, but a right-click on text moves the caret there, and the focus to the
 * nearest focusable ancestor. Either may be left from an earlier click, so they must agree and leave no other reading.
 */
export function readCaret(page: Page): { element: Element | null; isCertain: boolean } {
  const selection = window.getSelection();
  const caret = elementOf(selection?.anchorNode);
  const focused = focusedElement();
  if (!selection || !caret) return { element: focused, isCertain: false };
  const focusableAround = closest(caret, FOCUSABLE);
  const isFocusAround = focused
    ? contains(focused, caret) && (focusableAround ?? focused) === focused
    : !focusableAround;
  if (!isFocusAround) return { element: focused ?? caret, isCertain: false };

  const post = postAround(page, caret);
  const end = elementOf(selection.focusNode);
  // A stretch of selected text is usually older than the click, so the focus has to vouch for it.
  const isFresh =
    selection.isCollapsed ||
    (focused !== null && end !== null && postAround(page, end) === post && postAround(page, focused) === post);
  const isCertain = isFresh && isOnScreen(caret) && !hasBlindSpot(page, focused ?? document.body, post);
  return { element: caret, isCertain };
}
