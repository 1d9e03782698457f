import { valueAt } from '../../blocks/json.ts';
import { checkRowCount } from '../error.ts';
import { strictest, type Verdict } from '../meaning/verdict.ts';
import type { ListProblem, RawList, RawRow } from '../types.ts';
import { note } from '../words.ts';
import { cellOf } from './items.ts';
import type { Json } from './read.ts';

export type Listed = Pick<RawRow, 'line' | 'target' | 'type' | 'publicComment' | 'privateComment'>;
export type Lists = [key: string, names: Listed[]][];

/**
 * Rows from a program that keeps one list of names for each thing it can do to a server. A name on several gets all
 * that they do. A list with no entry in `meanings` is named in a note.
 */
export function readPolicies(lists: Lists, meanings: Record<string, Verdict>): RawList {
  const rows = new Map<string, RawRow & { verdict: Verdict }>();
  const problems: ListProblem[] = [];
  for (const [key, names] of lists) {
    const verdict = Object.hasOwn(meanings, key) ? meanings[key] : undefined;
    if (!verdict) {
      if (names[0]) problems.push(note(names[0].line, 'noteUnknownKey', { text: key, count: names.length }));
      continue;
    }
    for (const name of names) {
      const id = name.target.toLowerCase().replace(/^\*\./, '');
      const earlier = rows.get(id);
      const both = earlier ? strictest([earlier.verdict, verdict]) : verdict;
      const leads = !earlier || both.stance !== earlier.verdict.stance;
      rows.set(id, { ...(leads ? name : earlier), verdict: both });
      checkRowCount(rows.size);
    }
  }
  return { rows: [...rows.values()].sort((a, b) => a.line - b.line), problems };
}

/** The names in an array of them, or of objects with a `domain`. */
export function namesIn({ lineOf }: Json, items: unknown): Listed[] {
  if (!Array.isArray(items)) return [];
  checkRowCount(items.length);
  return items.map((item) => {
    const target = cellOf(valueAt(item, 'domain') ?? item);
    return { line: lineOf(target), target };
  });
}

/** The lists under these keys of an object, for `readPolicies`. */
export function listsAt(json: Json, holder: unknown, keys: string[]): Lists {
  return keys.map((key) => [key, namesIn(json, valueAt(holder, key))]);
}
