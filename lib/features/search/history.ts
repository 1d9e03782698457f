import { bothSpellings } from '../../blocks/unicode.ts';
import type { Action } from '../../store/actions.ts';
import type { Database } from '../../store/database.ts';
import { readAll } from '../../store/large-reads.ts';
import { readRecentBatches, wholeBatch } from '../../store/queries.ts';

function wordsIn(action: Action): string[] {
  const ended = action.op === 'remove' && action.state === 'done' ? action.note : undefined;
  const reason = action.noteChange?.reason ?? ended?.reason;
  return [bothSpellings(action.target), ...(reason ? [reason] : [])];
}

/** The batches that mention `search`, up to `limit`. `texts` saves reading a batch's rows for every keystroke. */
export async function findBatches(
  db: Database,
  search: string,
  limit: number,
  texts: Map<string, string>,
): Promise<string[]> {
  // A partner is on its batch's card, and has the same target.
  const all = await readRecentBatches(db, search ? Number.POSITIVE_INFINITY : 2 * limit);
  const batches = all.filter(({ isPartner }) => !isPartner);
  if (!search) return batches.slice(0, limit).map(({ id }) => id);
  const found: string[] = [];
  for (const batch of batches) {
    if (!texts.has(batch.id)) {
      const rows = (await readAll(db, 'actions', wholeBatch(batch.id))).flatMap(wordsIn);
      texts.set(batch.id, [batch.source, batch.reason, ...rows].join('\n').toLowerCase());
    }
    if (texts.get(batch.id)?.includes(search) && found.push(batch.id) === limit) break;
  }
  return found;
}
