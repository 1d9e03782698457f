import type { Detection, PageReading, Person } from '../../page/types.ts';
import type { AppState } from '../../store/app-state.ts';
import { type Choice, type Choices, choicesFor } from './choices.ts';
import { readStates } from './target-state.ts';

/** What the popup offers. It starts from the address, and is revised once, when the page answers. */
export interface Offer extends Choices {
  page: 'waiting' | 'read' | 'covered' | 'unreadable';
  people: Person[];
  /** The offer to subscribe then stands in the author's place. */
  showsList?: boolean;
  lead?: 'author' | 'domain';
  /** The user was already in the popup when the page answered, so nothing that was drawn has moved. */
  isHeld?: boolean;
  /** The author has come into the place that was kept free. */
  isAuthorLate?: boolean;
  /** Held choices that the page did not bear out. */
  unconfirmed?: Choice[];
  /** What the page named in their place, to be drawn below everything else. */
  late?: Choice[];
}

/** Firefox shows JSON in a viewer that extensions cannot read. */
const LIST_ADDRESS = /(\.json|\/domain_blocks|\/snapshot)($|[?#])/;

async function readChoices(app: AppState, detection: Detection): Promise<Choices> {
  const choices = choicesFor(app, detection);
  const [author, domain] = await Promise.all(
    [choices.author, choices.domain].map(
      async (choice) =>
        choice && { ...choice, states: await readStates(app, choice.kind, choice.request.target, choice.isSite) },
    ),
  );
  return { ...choices, author, domain };
}

export async function offerFromAddress(app: AppState, address: Detection): Promise<Offer> {
  const choices = await readChoices(app, address);
  return { ...choices, page: 'waiting', people: [], lead: 'author' };
}

export async function offerFromPage(
  app: AppState,
  address: Detection,
  reading?: PageReading,
  url = '',
): Promise<Offer> {
  const showsList = reading ? reading.showsList : LIST_ADDRESS.test(url);
  const choices = { ...(await readChoices(app, reading?.page ?? address)), showsList };
  const lead = (choices.author && !choices.author.isSiteAccount) || showsList ? 'author' : 'domain';
  if (!reading) return { ...choices, page: 'unreadable', people: [], lead };
  const { people, isCovered } = reading;
  return isCovered ? { ...choices, page: 'covered', people } : { ...choices, page: 'read', people, lead };
}

/** Takes in what the page said, leaving every button that is on screen as it is. The author's place was kept free. */
export function hold(shown: Offer, next: Offer): Offer {
  // The page can show that the same domain is only a guess, where the address did not.
  const found = next.domain?.request;
  const isGuess = found?.isGuess && found.target === shown.domain?.request.target;
  const domain = shown.domain && isGuess ? { ...shown.domain, request: found } : shown.domain;
  const kept = { author: shown.author ?? next.author, domain };
  const differing = (['author', 'domain'] as const).filter(
    (slot) => kept[slot]?.request.target !== next[slot]?.request.target,
  );
  return {
    ...next,
    ...kept,
    lead: kept.author?.isSiteAccount ? undefined : shown.lead,
    isHeld: true,
    isAuthorLate: !shown.author,
    unconfirmed: differing.flatMap((slot) => kept[slot] ?? []),
    late: differing.flatMap((slot) => next[slot] ?? []),
  };
}
