import { detectPage, openPage } from './page.ts';
import { detectElement } from './pointer.ts';
import { authorOf, displayNameOf, isNotice, postsOn } from './posts.ts';
import type { Page } from './site.ts';
import type { Detection, PageReading, Person } from './types.ts';

function nothing(): Detection {
  return { author: null, domain: null, place: 'site' };
}

/** The author and domain of the page at `url` or, given a right-clicked element, of the link or post it is in. */
export function detectTarget(document: Document, url: string, element?: Element): Detection {
  const page = openPage(document, url);
  if (!page) return nothing();
  return element ? detectElement(page, element) : detectPage(page);
}

function peopleOn(page: Page): Person[] {
  const people = new Map<string, Person>();
  for (const post of postsOn(page)) {
    const handle = isNotice(page, post) ? undefined : authorOf(page, post)?.handle;
    if (!handle) continue;
    const person = people.get(handle) ?? { handle, displayName: displayNameOf(page, post), posts: 0 };
    person.posts += 1;
    people.set(handle, person);
  }
  return [...people.values()];
}

/** The page's author and domain, and the distinct authors of its posts in the order they appear. */
export function readPage(document: Document, url: string): PageReading {
  const page = openPage(document, url);
  return page ? { page: detectPage(page), people: peopleOn(page) } : { page: nothing(), people: [] };
}
