import { first } from './dom.ts';
import { detectOverlay, detectPage, detectSubject, openPage, overlayOf } from './page.ts';
import { absentPerson, peopleOn } from './people.ts';
import { detectElement } from './pointer.ts';
import { nothing } from './route.ts';
import type { Detection, PageReading } from './types.ts';

/** The author and domain of the page at `url` or, given a right-clicked element, of the link or post it is in. */
export function detectTarget(document: Document, url: string, element?: Element): Detection {
  const page = openPage(document, url);
  if (!page) return nothing();
  return element ? detectElement(page, element) : detectPage(page);
}

/** The page's author and domain, and the distinct people on it in the order they appear. */
export function readPage(document: Document, url: string): PageReading {
  const page = openPage(document, url);
  if (!page) return { page: nothing(), people: [] };
  const subject = detectSubject(page);
  const overlay = overlayOf(page);
  const shown = overlay ? detectOverlay(page, overlay) : subject;
  const people = peopleOn(page);
  // Under a dialog the page's author is not assumed, but can still be chosen.
  const { author } = subject;
  if (overlay && typeof author === 'string' && !people.some(({ handle }) => handle === author))
    people.unshift(absentPerson(author));
  const placeholder = page.site.posts?.placeholder;
  return {
    page: shown,
    people,
    isCovered: overlay !== null && !shown.author,
    hasPlaceholders: placeholder !== undefined && first(document, placeholder) !== null,
  };
}
