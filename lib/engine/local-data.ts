import { KINDS } from '../blocks/model.ts';
import type { Batch } from '../store/actions.ts';
import { type ForgetChore, PIECE, slices } from '../store/chores.ts';
import { startingWith, type Writing, write } from '../store/database.ts';
import { keyOf, sizeOf, wholeBatch, wholeList, withDefaults } from '../store/queries.ts';
import type { Note, NoteEdit, Settings } from '../store/records.ts';
import type { Pool } from '../store/subscription-records.ts';
import { isOfList } from '../store/subscriptions.ts';
import { dropChore } from './chores/stage.ts';
import { type Context, newId } from './context.ts';
import { FOLLOW_LIST_LIFETIME } from './guards/follow-lists.ts';
import { touchPool } from './imports/subscriptions/touch.ts';
import { BATCH_STORES, type BatchWriting } from './queue/batches.ts';

async function saveSomeNotes(context: Context, { targets, reason, expiresAt, ...list }: NoteEdit): Promise<void> {
  await write(context.db, ['notes', 'blocks', 'pools'], async (tx) => {
    const edit = async (target: string): Promise<void> => {
      const key = keyOf(list, target);
      const [old, block] = await Promise.all([tx.notes.get(key), tx.blocks.get(key)]);
      if (!old && !block) return;
      // A note left by an earlier block on this target keeps its reason, but has no claim on the present one.
      const isCurrent = !block || old?.remoteId === block.remoteId;
      const note: Note = { ...list, target, remoteId: block?.remoteId, ...(isCurrent ? old : { reason: old?.reason }) };
      if (reason !== undefined) note.reason = reason.trim() || undefined;
      if (expiresAt !== undefined) Object.assign(note, { expiresAt: expiresAt ?? undefined, expired: undefined });
      await tx.notes.put(note);
    };
    await Promise.all([...targets.map(edit), touchPool(context, tx, list, targets)]);
  });
  context.announce({ about: 'list', ...list, targets });
  if (expiresAt) context.wakeAt(expiresAt);
}

export async function saveNotes(context: Context, edit: NoteEdit): Promise<void> {
  for (const targets of slices(edit.targets, PIECE)) {
    if (edit.targets.length > PIECE) await context.rightOfWay.giveWay();
    await saveSomeNotes(context, { ...edit, targets });
  }
}

export async function saveSettings(context: Context, change: (settings: Settings) => Partial<Settings>): Promise<void> {
  await write(context.db, ['settings'], async (tx) => {
    const settings = withDefaults(await tx.settings.get('settings'));
    await tx.settings.put({ ...settings, ...change(settings) }, 'settings');
  });
  context.announce({ about: 'connections' });
}

/** The actions of a large batch are left to a chore. */
async function deleteBatches(context: Context, tx: BatchWriting, batches: Batch[]): Promise<void> {
  const ids = new Set(batches.map(({ id }) => id));
  const chores = (await tx.chores.getAll()).filter((chore) => 'batchId' in chore && ids.has(chore.batchId ?? ''));
  await Promise.all([
    ...chores.map(({ id }) => dropChore(tx, id)),
    ...batches.flatMap((batch) => [
      tx.batches.delete(batch.id),
      sizeOf(batch) > PIECE
        ? tx.chores.add({ type: 'forget', id: newId(context), batchId: batch.id })
        : tx.actions.delete(wholeBatch(batch.id)),
    ]),
  ]);
}

/** Deletes one piece of the actions whose batch is gone. False once there is none. */
export function forgetNext({ db }: Context, { id, batchId }: ForgetChore): Promise<boolean> {
  return write(db, ['actions', 'chores'], async (tx) => {
    const keys = await tx.actions.getAllKeys(wholeBatch(batchId), PIECE);
    await (keys.length > 0 ? tx.actions.delete(IDBKeyRange.bound(keys[0], keys.at(-1))) : tx.chores.delete(id));
    return keys.length > 0;
  });
}

/** What was lifted is history too, where no list has ever been followed. */
async function forgetLastWords(tx: Writing<'connections' | 'lastWords'>, pools: Pool[]): Promise<void> {
  const lists = (await tx.connections.getAllKeys()).flatMap((connectionId) =>
    KINDS.map((kind) => ({ connectionId, kind })),
  );
  const unfollowed = lists.filter((list) => !pools.some((pool) => isOfList(pool, list)));
  await Promise.all(unfollowed.map((list) => tx.lastWords.delete(wholeList(list))));
}

/** Forgets finished batches. Open ones stay, and so does any that an open undo or a pool still has to read. */
export async function clearHistory(context: Context): Promise<void> {
  await write(context.db, [...BATCH_STORES, 'connections', 'pools', 'lastWords'], async (tx) => {
    const [batches, pools] = await Promise.all([tx.batches.getAll(), tx.pools.getAll()]);
    await forgetLastWords(tx, pools);
    const open = batches.filter(({ openOn, underway }) => openOn || underway);
    const needed = new Set([
      ...open.flatMap(({ id, undoOf }) => [id, undoOf]),
      ...pools.flatMap((one) => one.batchIds),
    ]);
    // A partner is told of only through its batch.
    const finished = batches.filter(({ id, partnerId }) => !needed.has(id) && !needed.has(partnerId ?? id));
    await deleteBatches(context, tx, finished);
  });
  context.announce({ about: 'queue' });
}

/** Removes every trace of one connection. */
export async function forgetConnection(context: Context, connectionId: string): Promise<void> {
  const single = ['connections', 'secrets', 'paces'] as const;
  const many = [
    'blocks',
    'notes',
    'aliases',
    'syncs',
    'seenPages',
    'followLists',
    'sources',
    'editions',
    'pools',
    'poolMarks',
    'lastWords',
  ] as const;
  await write(context.db, [...single, ...many, ...BATCH_STORES, 'settings', 'subscriptions'], async (tx) => {
    const settings = await tx.settings.get('settings');
    if (settings?.defaultConnectionId === connectionId) {
      await tx.settings.put({ ...settings, defaultConnectionId: undefined }, 'settings');
    }
    const batches = (await tx.batches.getAll()).filter((batch) => batch.connectionId === connectionId);
    const followed = (await tx.subscriptions.getAll()).filter((one) => one.connectionId === connectionId);
    await Promise.all([
      ...followed.map(({ id }) => tx.subscriptions.delete(id)),
      ...single.map((name) => tx[name].delete(connectionId)),
      ...many.map((name) => tx[name].delete(startingWith(connectionId))),
      deleteBatches(context, tx, batches),
    ]);
  });
  context.sessions.delete(connectionId);
  context.announce({ about: 'everything' });
}

export async function dropOldFollowLists({ db, now }: Context): Promise<void> {
  for (const { connectionId, side, readAt } of await db.getAll('followLists')) {
    if (readAt < now() - FOLLOW_LIST_LIFETIME) await db.delete('followLists', [connectionId, side]);
  }
}
