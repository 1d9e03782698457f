import type { Mock } from '../../../mock-server/mock.ts';
import type { Difference } from './compare.ts';

/** Each answer, place and field named here must differ; docs/mock.md lists the same for readers. */
export type KnownDifference = { reason: string } & (
  | {
      /** The status that the mock gives instead, by the name of the exchange. */
      statuses: Record<string, number>;
      /** Puts the mock into the state that Mastodon was left in, so that later answers can still be compared. */
      realign?: (mock: Mock) => void;
    }
  /** In those answers; with `ids`, only in the entities that have them. */
  | { answers: string[]; places: string[]; ids?: string[] }
  /** With another value, in any answer; with `ids`, only in the entities that have them. */
  | { fields: string[]; ids?: string[] }
  /** Left out by the mock, in any entity of any answer. */
  | { absent: string[] }
);

export function inBody(place: string): string {
  return `body.${place}`;
}

/** Whether the entry is about a field wherever it occurs, and not about particular answers. */
export function isGeneral(entry: KnownDifference): boolean {
  return 'fields' in entry || 'absent' in entry;
}

/** Matches differences against the known ones, and remembers which parts of that list were never needed. */
export class Excuses {
  readonly #known: KnownDifference[];
  readonly #used = new Map<KnownDifference, Set<string>>();

  constructor(known: KnownDifference[]) {
    this.#known = known;
    for (const entry of known) this.#used.set(entry, new Set());
  }

  find(answerName: string, difference: Difference): KnownDifference | undefined {
    for (const entry of this.#known) {
      const parts = matchingParts(entry, answerName, difference);
      for (const part of parts) this.#used.get(entry)?.add(part);
      if (parts.length > 0) return entry;
    }
    return undefined;
  }

  unused(): string[] {
    return this.#known.flatMap((entry) => partsOf(entry).filter((part) => !this.#used.get(entry)?.has(part)));
  }
}

function partsOf(entry: KnownDifference): string[] {
  if ('statuses' in entry) return Object.keys(entry.statuses);
  if ('absent' in entry) return entry.absent;
  return [...('fields' in entry ? entry.fields : [...entry.answers, ...entry.places]), ...(entry.ids ?? [])];
}

function matchingParts(entry: KnownDifference, name: string, { place, actual, id }: Difference): string[] {
  if ('statuses' in entry) return place === 'status' && entry.statuses[name] === actual ? [name] : [];
  const isHere = (field: string): boolean => place.endsWith(`.${field}`);
  if ('absent' in entry) return actual === undefined ? entry.absent.filter(isHere) : [];
  let parts: string[];
  // A field that the mock leaves out is a difference of shape, which `fields` does not excuse.
  if ('fields' in entry) parts = actual === undefined ? [] : entry.fields.filter(isHere);
  else parts = entry.answers.includes(name) && entry.places.includes(place) ? [name, place] : [];
  if (!entry.ids || parts.length === 0) return parts;
  return entry.ids.includes(String(id)) ? [...parts, String(id)] : [];
}
