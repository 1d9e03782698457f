import type { Difference } from './compare.ts';
import type { KnownDifference } from './known-differences.ts';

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
  return 'fields' in entry ? entry.fields : [...entry.answers, ...entry.places, ...(entry.ids ?? [])];
}

function matchingParts(entry: KnownDifference, name: string, { place, actual, id }: Difference): string[] {
  if ('statuses' in entry) return place === 'status' && entry.statuses[name] === actual ? [name] : [];
  if ('fields' in entry) {
    // A field that the mock leaves out is a difference of shape, which these entries do not excuse.
    return actual === undefined ? [] : entry.fields.filter((field) => place.endsWith(`.${field}`));
  }
  if (!entry.answers.includes(name) || !entry.places.includes(place)) return [];
  if (!entry.ids) return [name, place];
  return entry.ids.includes(String(id)) ? [name, place, String(id)] : [];
}
