import type { Connection } from '../../blocks/connection.ts';
import { isAddress } from '../../blocks/handle.ts';
import type { Kind } from '../../blocks/model.ts';
import type { Row, RowIndex } from '../block-lists/rows.ts';
import { hasWords, wordsOf } from '../block-lists/words.ts';
import type { Answer } from './answer.ts';
import type { EndedRow } from './ended-rows.ts';
import type { Finding } from './findings.ts';

export interface LoadedList {
  connection: Connection;
  kind: Kind;
  rows: RowIndex;
  endedRows?: ReadonlyMap<string, EndedRow>;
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
  for (const { connection, kind, rows, endedRows } of lists) {
    const named = answer.findings.filter((one) => one.connection.id === connection.id && one.kind === kind);
    const isCounted = (row: Row): boolean =>
      spellings.some((words) => hasWords(row, words)) &&
      !named.some((one) => one.target === row.target) &&
      ++matches.count <= limit;
    for (const row of rows.values()) {
      if (!isCounted(row)) continue;
      const { target, block, isBlocked, note, open } = row;
      matches.first.push({ connection, kind, target, block: isBlocked ? block : undefined, note, open, listings: [] });
    }
    for (const row of endedRows?.values() ?? []) {
      if (!rows.has(row.target) && isCounted(row))
        matches.first.push({ connection, kind, target: row.target, ended: row.ended, listings: [] });
    }
  }
  return matches;
}
