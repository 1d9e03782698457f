import type { Connection } from '../../blocks/connection.ts';
import { isAddress } from '../../blocks/handle.ts';
import type { Kind } from '../../blocks/model.ts';
import type { RowIndex } from '../block-lists/rows.ts';
import { hasWords, wordsOf } from '../block-lists/words.ts';
import type { Answer } from './answer.ts';
import type { Finding } from './findings.ts';

export interface LoadedList {
  connection: Connection;
  kind: Kind;
  rows: RowIndex;
}

export interface TextMatches {
  first: Finding[];
  count: number;
}

/** The words as typed, or the one name that they come to: a pasted profile is mentioned by its handle. */
function spellingsOf({ text, searched }: Answer): string[][] {
  const names = searched.flatMap(({ subject: { names } }) => {
    const name = names.account ?? (names.mailbox ? undefined : (names.server ?? names.site));
    return name && !isAddress(name) ? name : [];
  });
  return [...new Set([wordsOf(text).join(' '), ...names])].filter(Boolean).map((words) => words.split(' '));
}

/** Rows that have the words, besides those that the answer names already. */
export function findTextMatches(lists: LoadedList[], answer: Answer, limit: number): TextMatches {
  const spellings = spellingsOf(answer);
  const matches: TextMatches = { first: [], count: 0 };
  for (const { connection, kind, rows } of lists) {
    const named = answer.findings.filter((one) => one.connection.id === connection.id && one.kind === kind);
    for (const row of rows.values()) {
      if (!spellings.some((words) => hasWords(row, words))) continue;
      const { target, block, isBlocked, note, open } = row;
      if (named.some((one) => one.target === target)) continue;
      matches.count += 1;
      if (matches.count > limit) continue;
      matches.first.push({ connection, kind, target, block: isBlocked ? block : undefined, note, open, listings: [] });
    }
  }
  return matches;
}
