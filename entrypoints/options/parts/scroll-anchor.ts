// The browser's own scroll anchoring holds the top of the window, and does nothing on a page that is not scrolled.

const CONTROLS = 'button, a[href], input, select, textarea, summary';
const BLOCKS = 'article, section, .card, .table-frame';
/** These count as one thing: a form changes as it is filled in, and a table keeps its own rows in place. */
const WHOLES = 'form, .table-frame';
/** A dialog does not scroll with the page, and what "Show more" adds is meant to push its button down. */
const UNANCHORED = 'dialog, .show-more';

interface Point {
  x: number;
  y: number;
}

function distance(element: Element, { x, y }: Point): number {
  const { left, right, top, bottom, height } = element.getBoundingClientRect();
  if (height === 0) return Number.POSITIVE_INFINITY;
  return Math.hypot(Math.max(left - x, 0, x - right), Math.max(top - y, 0, y - bottom));
}

/** The control under the pointer, or the nearest one of the card that it is over. */
function pointedAt(point: Point | undefined): Element | undefined {
  const hit = point && document.elementFromPoint(point.x, point.y)?.closest(`${CONTROLS}, ${BLOCKS}`);
  if (!hit) return undefined;
  const controls = Array.from(hit.querySelectorAll(CONTROLS), (one) => ({ one, away: distance(one, point) }));
  return controls.sort((a, b) => a.away - b.away)[0]?.one ?? hit;
}

function focusedInView(): Element | undefined {
  const focused = document.activeElement;
  const box = focused?.getBoundingClientRect();
  return focused && box && box.bottom > 0 && box.top < innerHeight ? focused : undefined;
}

/**
 * Keeps what the user is aiming at in its place on the screen while things above it in `main` come, go, grow or shrink.
 * It scrolls, and adds room above or below where the page has too little. Gives the function that ends it.
 */
export function anchorScrolling(main: HTMLElement): () => void {
  const root = document.documentElement;
  const page = main.parentElement ?? root;
  let pointer: Point | undefined;
  let isKeyboardLast = false;
  /** The result of a form is what the user wants to see next, wherever it appears. */
  let submitted: Element | null = null;
  /** The anchor, and its ancestors in case it goes. */
  let marks: { element: Element; top: number }[] = [];
  let scrolled = 0;
  let roomAbove = 0;

  function chooseAnchor(): Element | null {
    const candidates = [pointedAt(pointer), focusedInView()];
    if (isKeyboardLast) candidates.reverse();
    const aimed = candidates.find((one) => one && one !== main && main.contains(one));
    if (!aimed || aimed.closest(UNANCHORED) || submitted?.contains(aimed)) return null;
    return aimed.closest(WHOLES) ?? aimed;
  }

  function mark(): void {
    marks = [];
    for (let element = chooseAnchor(); element && element !== main; element = element.parentElement)
      marks.push({ element, top: element.getBoundingClientRect().top });
    // Room below that has been scrolled out of view is no longer needed.
    if (scrollY < scrolled && page.style.minHeight) page.style.minHeight = `${scrollY + innerHeight}px`;
    scrolled = scrollY;
    root.style.overflowAnchor = marks.length > 0 ? 'none' : '';
  }

  function moveBy(shift: number): void {
    const offset = scrollY - roomAbove + shift;
    const top = Math.max(0, Math.ceil(offset));
    roomAbove = top - offset;
    main.style.marginTop = `${roomAbove}px`;
    page.style.minHeight = `${top + innerHeight}px`;
    scrollTo({ top });
  }

  function giveRoomBack(): void {
    roomAbove = 0;
    main.style.marginTop = '';
    page.style.minHeight = '';
  }

  function restore(): void {
    const held = marks.find(({ element }) => element.getClientRects().length > 0);
    const isCutShort = scrollY < scrolled && scrollY >= root.scrollHeight - innerHeight - 1;
    const shift = held ? held.element.getBoundingClientRect().top - held.top : 0;
    // Any other scrolling since the mark was meant, such as bringing a question into view.
    if (Math.abs(shift) > 0.1 && (scrollY === scrolled || isCutShort)) moveBy(shift);
    if (!held && marks.length > 0) {
      // Another step has replaced the screen, and the pointer is not aiming at anything in that one yet.
      pointer = undefined;
      giveRoomBack();
    }
    mark();
  }

  const lifetime = new AbortController();
  function on<Type extends keyof WindowEventMap>(type: Type, note?: (event: WindowEventMap[Type]) => void): void {
    const listener = (event: WindowEventMap[Type]): void => {
      note?.(event);
      mark();
    };
    addEventListener(type, listener, { capture: true, passive: true, signal: lifetime.signal });
  }
  on('pointermove', ({ clientX, clientY }) => {
    pointer = { x: clientX, y: clientY };
    isKeyboardLast = false;
  });
  on('pointerout', ({ relatedTarget }) => {
    if (!relatedTarget) pointer = undefined;
  });
  on('keyup', () => {
    isKeyboardLast = true;
  });
  on('submit', ({ target }) => {
    submitted = (target as Element).closest('.card, dialog');
  });
  on('input', () => {
    submitted = null;
  });
  on('scroll');
  on('resize');
  // A card takes the focus in the middle of a change, which must be made up for before anything is marked anew.
  addEventListener(
    'focusin',
    ({ target }) => {
      isKeyboardLast ||= (target as Element).matches(`:is(${CONTROLS}):focus-visible`);
      restore();
    },
    lifetime,
  );
  const observer = new MutationObserver(restore);
  observer.observe(main, { subtree: true, childList: true, characterData: true, attributeFilter: ['class', 'open'] });

  return () => {
    lifetime.abort();
    observer.disconnect();
    giveRoomBack();
    root.style.overflowAnchor = '';
  };
}
