import { all, closest, contains, first, isDrawn, matches, member, text } from './dom.ts';
import type { Page } from './site.ts';

export const MODAL = '[aria-modal="true"]';
const DIALOG = `dialog[open], [role="dialog"], [role="alertdialog"], ${MODAL}`;
/** The share of the window that a layer must fill, in each direction, to count as covering the page. */
const COVERING = 0.9;

function selectorOf({ site }: Page): string {
  return site.overlay ? `${DIALOG}, ${site.overlay}` : DIALOG;
}

export function overlayAround(page: Page, element: Element): Element | null {
  return closest(element, selectorOf(page));
}

/** What is under the middle of the window, topmost first. Undefined where nothing is laid out. */
function atCentre({ document }: Page): Element[] | undefined {
  const view = member(document, 'defaultView');
  const find: Document['elementsFromPoint'] | undefined = member(document, 'elementsFromPoint');
  return view && find ? find.call(document, view.innerWidth / 2, view.innerHeight / 2) : undefined;
}

/** Apps keep closed dialogs in the page, empty or hidden. */
function isOpen(dialog: Element): boolean {
  const isEmpty = !text(dialog) && !first(dialog, 'img, video, audio, canvas, iframe');
  return !isEmpty && !closest(dialog, '[aria-hidden="true"], [inert]') && isDrawn(dialog, { checkOpacity: true });
}

/** A closed drawer is often only slid out of the window. */
function isInWindow({ document }: Page, element: Element): boolean {
  const { innerWidth = 0, innerHeight = 0 } = member(document, 'defaultView') ?? {};
  const { left, right, top, bottom } = member(element, 'getBoundingClientRect').call(element);
  return Math.min(right, innerWidth) > Math.max(left, 0) && Math.min(bottom, innerHeight) > Math.max(top, 0);
}

function isLayer({ document }: Page, element: Element): boolean {
  const view = member(document, 'defaultView');
  const { width, height } = member(element, 'getBoundingClientRect').call(element);
  if (!view || width < view.innerWidth * COVERING || height < view.innerHeight * COVERING) return false;
  return view.getComputedStyle(element).position === 'fixed';
}

/**
 * The dialog, sheet or picture viewer that covers the page. One that declares nothing is known by its shape: a layer
 * over the whole window, in front of the page's `ownParts`. A bar at the edge, as for cookies, covers nothing.
 */
export function coveringOverlay(page: Page, ownParts: () => Element[]): Element | null {
  const stack = atCentre(page);
  function covers(dialog: Element): boolean {
    const isModal = matches(dialog, MODAL) || matches(dialog, page.site.overlay);
    // Without layout, only a field's list of suggestions is known to be small.
    if (!stack) return isModal || !closest(dialog, 'form, [aria-modal="false"]');
    return stack.some((element) => contains(dialog, element)) || (isModal && isInWindow(page, dialog));
  }
  const open = all(page.document, selectorOf(page)).filter((dialog) => isOpen(dialog) && covers(dialog));
  // Windows come to the front without changing their order in the page.
  const front = stack?.find((element) => open.some((dialog) => contains(dialog, element)));
  const declared = open.findLast((dialog) => !front || contains(dialog, front));
  if (declared || !stack) return declared ?? null;

  const layer = stack.find((element) => isLayer(page, element));
  if (!layer) return null;
  const inFront = stack.slice(0, stack.indexOf(layer) + 1);
  const parts = ownParts();
  const isPage = parts.length === 0 || parts.some((part) => inFront.some((element) => contains(element, part)));
  return isPage ? null : layer;
}
