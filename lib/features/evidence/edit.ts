import { domainOfHandle } from '../../blocks/handle.ts';
import { Failure } from '../../blocks/problem.ts';
import type { Context } from '../../engine/context.ts';
import { startingWith, type Writing, write } from '../../store/database.ts';
import { itemKey, itemsOf, personId, personKey } from '../../store/evidence.ts';
import type { EvidenceSave, ItemKey, PersonKey } from '../../store/evidence-records.ts';
import { gatheredFrom } from './gathered.ts';
import { sizeOfItem } from './items.ts';
import { type EvidenceWriting, putRecord } from './records.ts';

export async function saveNote(context: Context, person: PersonKey, note: string): Promise<void> {
  await write(context.db, ['evidence', 'evidenceItems'], async (tx) => {
    const record = await tx.evidence.get(personKey(person));
    if (!record) throw new Failure('noEvidence');
    await putRecord(tx, { ...record, note });
  });
  context.announce({ about: 'evidence' });
}

async function savesAbout(tx: Writing<'evidenceSaves'>, people: PersonKey[]): Promise<EvidenceSave[]> {
  const keys = new Set(people.map(personId));
  const saves = await tx.evidenceSaves.getAll();
  return saves.filter(({ connectionId, accountId }) => accountId && keys.has(personId({ connectionId, accountId })));
}

/** What was deleted must not stay behind in the copy that it was saved from. */
async function dropGathered(tx: Writing<'evidence' | 'gathered'>, person: PersonKey): Promise<void> {
  const record = await tx.evidence.get(personKey(person));
  if (record)
    await tx.gathered.delete(gatheredFrom(person.connectionId, domainOfHandle(record.handle), person.accountId));
}

/** A save that is still under way would bring the item back, so it ends here. */
export async function deleteItem(context: Context, key: ItemKey): Promise<void> {
  await write(context.db, ['evidence', 'evidenceItems', 'evidenceSaves', 'gathered'], async (tx) => {
    const [record, item] = await Promise.all([tx.evidence.get(personKey(key)), tx.evidenceItems.get(itemKey(key))]);
    if (!record || !item) return;
    const size = record.size - sizeOfItem(item);
    await dropGathered(tx, key);
    await tx.evidenceItems.delete(itemKey(key));
    await putRecord(tx, { ...record, size });
    for (const { id, rest, postId } of await savesAbout(tx, [key]))
      if (rest || size === 0 || postId === key.remoteId) await tx.evidenceSaves.delete(id);
  });
  context.announce({ about: 'evidence' });
}

/** Their saves go too, so that none that is still under way brings anything back. */
export async function deletePeople(context: Context, people: PersonKey[]): Promise<void> {
  await write(context.db, ['evidence', 'evidenceItems', 'evidenceSaves', 'gathered'], async (tx) => {
    const saves = await savesAbout(tx, people);
    await Promise.all(people.map((person) => dropGathered(tx, person)));
    await Promise.all([
      ...people.flatMap((person) => [tx.evidence.delete(personKey(person)), tx.evidenceItems.delete(itemsOf(person))]),
      ...saves.map(({ id }) => tx.evidenceSaves.delete(id)),
    ]);
  });
  context.announce({ about: 'evidence' });
}

export function deleteAllOn({ evidence, evidenceItems }: EvidenceWriting, connectionId: string): Promise<unknown> {
  return Promise.all([evidence, evidenceItems].map((store) => store.delete(startingWith(connectionId))));
}
