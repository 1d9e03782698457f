import { Failure } from '../../blocks/problem.ts';
import type { Context } from '../../engine/context.ts';
import { startingWith, write } from '../../store/database.ts';
import { itemKey, itemsOf, personKey } from '../../store/evidence.ts';
import type { ItemKey, PersonKey } from '../../store/evidence-records.ts';
import { sizeOfItem } from './items.ts';
import { putRecord } from './records.ts';

export async function saveNote(context: Context, person: PersonKey, note: string): Promise<void> {
  await write(context.db, ['evidence', 'evidenceItems'], async (tx) => {
    const record = await tx.evidence.get(personKey(person));
    if (!record) throw new Failure('noEvidence');
    await putRecord(tx, { ...record, note });
  });
  context.announce({ about: 'evidence' });
}

export async function deleteItem(context: Context, key: ItemKey): Promise<void> {
  await write(context.db, ['evidence', 'evidenceItems'], async (tx) => {
    const [record, item] = await Promise.all([tx.evidence.get(personKey(key)), tx.evidenceItems.get(itemKey(key))]);
    if (!record || !item) return;
    await tx.evidenceItems.delete(itemKey(key));
    await putRecord(tx, { ...record, size: record.size - sizeOfItem(item) });
  });
  context.announce({ about: 'evidence' });
}

/** Their saves go too, so that none that is still running brings anything back. */
export async function deletePeople(context: Context, people: PersonKey[]): Promise<void> {
  await write(context.db, ['evidence', 'evidenceItems', 'evidenceSaves'], async (tx) => {
    const keys = new Set(people.map((person) => personKey(person).join()));
    const saves = (await tx.evidenceSaves.getAll()).filter((one) => keys.has([one.connectionId, one.accountId].join()));
    await Promise.all([
      ...people.flatMap((person) => [tx.evidence.delete(personKey(person)), tx.evidenceItems.delete(itemsOf(person))]),
      ...saves.map(({ id }) => tx.evidenceSaves.delete(id)),
    ]);
  });
  context.announce({ about: 'evidence' });
}

export async function deleteAllOn(context: Context, connectionId: string): Promise<void> {
  await write(context.db, ['evidence', 'evidenceItems'], async ({ evidence, evidenceItems }) => {
    await Promise.all([evidence, evidenceItems].map((store) => store.delete(startingWith(connectionId))));
  });
  context.announce({ about: 'evidence' });
}
