import type { Instance } from '../../state/instance.ts';
import type { Account, Filter, Keyword, Post } from '../../state/records.ts';
import { hasExpired } from '../../state/time.ts';
import { searchableText } from './text.ts';

export interface FilterMatch {
  filter: Filter;
  /** The earliest match, as the post spells it. */
  text: string;
}

const WORD_AT_START = /^[\p{Alphabetic}\p{M}\p{Nd}\p{Pc}]/u;
const WORD_AT_END = /[\p{Alphabetic}\p{M}\p{Nd}\p{Pc}]$/u;

/** Whatever their contexts and actions: applying those is the client's job. */
export function matchingFilters(db: Instance, reader: Account, post: Post, now: number): FilterMatch[] {
  const text = searchableText(db, post);
  return (db.filters.peek(reader)?.rows ?? []).flatMap((filter) => {
    const match = hasExpired(filter, now) ? undefined : earliestMatch(text, filter.keywords);
    return match === undefined ? [] : { filter, text: match };
  });
}

function earliestMatch(text: string, keywords: Keyword[]): string | undefined {
  const folded = foldCase(text);
  let earliest: { at: number; length: number } | undefined;
  for (const keyword of keywords) {
    const at = placeOf(keyword, folded);
    if (at >= 0 && (!earliest || at < earliest.at)) earliest = { at, length: keyword.keyword.length };
  }
  return earliest && text.slice(earliest.at, earliest.at + earliest.length);
}

function placeOf({ keyword, wholeWord }: Keyword, folded: string): number {
  const sought = foldCase(keyword);
  let at = folded.indexOf(sought);
  while (at >= 0 && wholeWord && splitsWord(folded, at, at + sought.length)) at = folded.indexOf(sought, at + 1);
  return at;
}

/** An end of a keyword that is no word character needs no boundary. */
function splitsWord(text: string, ...places: number[]): boolean {
  return places.some((at) => WORD_AT_END.test(text.slice(0, at)) && WORD_AT_START.test(text.slice(at)));
}

/** Keeps every character in its place: `İ` alone grows in lower case, and a final sigma is a sigma. */
function foldCase(text: string): string {
  return text.replace(/[^İ]+/g, (run) => run.toLowerCase()).replaceAll('ς', 'σ');
}
