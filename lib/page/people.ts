import { displayNameOf, isBehind, isCard, peopleIn, postsInSight, postsOn } from './posts.ts';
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

/** Those whose posts are on the page, then those who were seen on it earlier. */
export function peopleOn(page: Page): Person[] {
  const people = new Map<string, Person>();
  for (const post of postsInSight(page).filter((one) => !isCard(page, one))) {
    for (const { handle } of peopleIn(page, post)) {
      const person = people.get(handle) ?? { handle, displayName: displayNameOf(page, post, handle), posts: 0 };
      people.set(handle, { ...person, posts: person.posts + 1 });
      remember(page, handle);
    }
  }
  // Someone whose posts are still here, but hidden, has not scrolled away.
  const written = postsOn(page).filter((post) => !isCard(page, post) && !isBehind(page, post));
  const present = new Set(written.flatMap((post) => peopleIn(page, post)).map(({ handle }) => handle));
  const gone = [...seenOn(page)].filter((handle) => !present.has(handle));
  return [...people.values(), ...gone.map((handle) => ({ handle, displayName: '', posts: 0 }))];
}
