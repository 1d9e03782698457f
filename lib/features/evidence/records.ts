import type { Connection } from '../../blocks/connection.ts';
import type { Writing } from '../../store/database.ts';
import { itemId, itemKey, itemsOf, personKey, totalSize } from '../../store/evidence.ts';
import {
  type EvidenceItem,
  type EvidenceRecord,
  type ItemGroup,
  MAX_EVIDENCE,
  MAX_FOR_PERSON,
} from '../../store/evidence-records.ts';
import { merged, sizeOfItem } from './items.ts';

export type EvidenceWriting = Writing<'evidence' | 'evidenceItems'>;

/** The person's record, or a new one that is not stored yet. */
export async function recordFor(
  tx: Writing<'evidence'>,
  { id: connectionId, baseUrl, handle: ownHandle }: Connection,
  { id: accountId, handle }: { id: string; handle: string },
): Promise<EvidenceRecord> {
  const fresh = { connectionId, accountId, baseUrl, ownHandle, counts: {}, size: 0, savedAt: 0, note: '', reports: [] };
  return { ...((await tx.evidence.get([connectionId, accountId])) ?? fresh), handle };
}

function isEmpty({ size, note, reports }: EvidenceRecord): boolean {
  return size === 0 && !note && reports.length === 0;
}

/** Stores a record with its items counted afresh, or deletes it if it holds nothing. A post's versions count once. */
export async function putRecord(tx: EvidenceWriting, record: EvidenceRecord): Promise<void> {
  if (isEmpty(record)) return tx.evidence.delete(personKey(record));
  const byGroup = Map.groupBy(await tx.evidenceItems.getAllKeys(itemsOf(record)), ([, , group]) => group as ItemGroup);
  const counts = Array.from(byGroup, ([group, keys]) => [group, new Set(keys.map(([, , , id]) => id)).size]);
  await tx.evidence.put({ ...record, counts: Object.fromEntries(counts) });
}

export async function roomFor(tx: Writing<'evidence'>, record: EvidenceRecord): Promise<number> {
  return Math.min(MAX_FOR_PERSON - record.size, MAX_EVIDENCE - totalSize(await tx.evidence.getAll()));
}

/** Adds a person's items, in this order, as far as `room` goes. Gives whether there was room for all. */
export async function addItems(
  tx: EvidenceWriting,
  record: EvidenceRecord,
  items: EvidenceItem[],
  room: number,
): Promise<boolean> {
  const byKey = [...Map.groupBy(items, itemId).values()].map((same) => same.reduce(merged));
  const stored = await Promise.all(byKey.map((item) => tx.evidenceItems.get(itemKey(item))));
  const adding: EvidenceItem[] = [];
  let [added, savedAt, isWhole] = [0, record.savedAt, true];
  for (const [index, item] of byKey.entries()) {
    const kept = stored[index];
    const next = kept ? merged(kept, item) : item;
    if (next === kept) continue;
    const growth = sizeOfItem(next) - (kept ? sizeOfItem(kept) : 0);
    isWhole &&= added + growth <= room;
    if (added + growth > room) continue;
    adding.push(next);
    added += growth;
    savedAt = Math.max(savedAt, next.savedAt);
  }
  await Promise.all(adding.map((item) => tx.evidenceItems.put(item)));
  await putRecord(tx, { ...record, size: record.size + added, savedAt });
  return isWhole;
}
