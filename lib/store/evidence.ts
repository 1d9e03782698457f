import { KIND_RULES } from '../kinds/index.ts';
import type { Batch } from './actions.ts';
import { type Database, startingWith } from './database.ts';
import type { EvidenceItem, EvidenceRecord, ItemKey, PersonKey } from './evidence-records.ts';
import { readAll } from './large-reads.ts';
import { rulesOf } from './origins.ts';

/** Whether its blocks and mutes save evidence, unless the user has turned that off. A click's Undo may block anew. */
export function savesEvidence(batch: Batch): boolean {
  return KIND_RULES[batch.kind].reachesAccounts === true && (batch.urgent || rulesOf(batch).savesEvidence === true);
}

export function personKey({ connectionId, accountId }: PersonKey): [string, string] {
  return [connectionId, accountId];
}

export function itemKey(item: ItemKey): [string, string, string, string, string] {
  return [...personKey(item), item.group, item.remoteId, item.version];
}

/** The same keys as text, for sets and maps. */
export const personId = (person: PersonKey): string => personKey(person).join();
export const itemId = (item: ItemKey): string => itemKey(item).join();

export function itemsOf(person: PersonKey): IDBKeyRange {
  return startingWith(...personKey(person));
}

export function countItems({ counts }: Pick<EvidenceRecord, 'counts'>): number {
  return Object.values(counts).reduce((sum, count) => sum + count, 0);
}

export function totalSize(records: EvidenceRecord[]): number {
  return records.reduce((sum, { size }) => sum + size, 0);
}

/** When it happened, as far as the server said. */
export function timeOf({ group, post, notification, savedAt }: EvidenceItem): number {
  return (group === 'notification' ? notification?.createdAt : post?.createdAt) ?? savedAt;
}

export const isPostGroup = (group: string): boolean => group === 'post' || group === 'privatePost';

export function isTheirPost(item: EvidenceItem): item is EvidenceItem & Required<Pick<EvidenceItem, 'post'>> {
  return item.post !== undefined && isPostGroup(item.group);
}

/** Newest first. The versions of one post stand together. */
export async function readItems(db: Database, person: PersonKey): Promise<EvidenceItem[]> {
  const items = await readAll(db, 'evidenceItems', itemsOf(person));
  return items.sort(
    (a, b) =>
      timeOf(b) - timeOf(a) || b.remoteId.localeCompare(a.remoteId, 'en', { numeric: true }) || b.savedAt - a.savedAt,
  );
}
