import { displayNameOf, isBehind, isCard, isInSight, peopleIn, postsOn } from './posts.ts';
import type { Page } from './site.ts';
import type { Person } from './types.ts';

/** On the global that the extension's scripts share in a page, and that the page cannot see. */
const SEEN = Symbol.for('palisade.people');
const MAX_REMEMBERED = 500;

interface Seen {
  document: Document;
  address: string;
  handles: Set<string>;
}

function seenOn({ document, url }: Page): Set<string> {
  const slot = globalThis as { [SEEN]?: Seen };
  if (slot[SEEN]?.document !== document || slot[SEEN].address !== url.href)
    slot[SEEN] = { document, address: url.href, handles: new Set() };
  return slot[SEEN].handles;
}

/** Apps take away posts that are far from the screen. Their authors stay known until the address changes. */
export function remember(page: Page, handle: string): void {
  const seen = seenOn(page);
  if (seen.size < MAX_REMEMBERED) seen.add(handle);
}

/** Someone known only by handle, with no post on the page now. */
export function absentPerson(handle: string): Person {
  return { handle, displayName: '', posts: 0 };
}

/** Those whose posts are on the page, then those who were seen on it earlier. */
export function peopleOn(page: Page): Person[] {
  const people = new Map<string, Person>();
  const gone = new Set(seenOn(page));
  for (const post of postsOn(page)) {
    if (isCard(page, post) || isBehind(page, post)) continue;
    for (const { handle } of peopleIn(page, post)) {
      // Someone whose posts are still here, but hidden, has not scrolled away.
      gone.delete(handle);
      if (!isInSight(page, post)) continue;
      const person = people.get(handle) ?? { handle, displayName: displayNameOf(page, post, handle), posts: 0 };
      people.set(handle, { ...person, posts: person.posts + 1 });
      remember(page, handle);
    }
  }
  return [...people.values(), ...Array.from(gone, absentPerson)];
}
