import { KINDS } from '../blocks/model.ts';
import { touchGroup } from '../features/subscriptions/touch.ts';
import type { Batch } from '../store/actions.ts';
import { CHUNK, type ForgetJob, slices } from '../store/bulk-jobs.ts';
import { startingWith, type Writing, write } from '../store/database.ts';
import { keyOf, sizeOf, wholeBatch, wholeList, withDefaults } from '../store/queries.ts';
import type { Note, NoteEdit, Settings } from '../store/records.ts';
import type { SubscriptionGroup } from '../store/subscription-records.ts';
import { isOfList } from '../store/subscriptions.ts';
import { dropJob } from './bulk/stage.ts';
import { type Context, newId } from './context.ts';
import { FOLLOW_LIST_LIFETIME } from './guards/follow-lists.ts';
import { BATCH_STORES, type BatchWriting } from './queue/batches.ts';

async function saveSomeNotes(context: Context, { targets, reason, expiresAt, ...list }: NoteEdit): Promise<void> {
  await write(context.db, ['notes', 'blocks', 'subscriptionGroups'], async (tx) => {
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
    await Promise.all([...targets.map(edit), touchGroup(context, tx, list, targets)]);
  });
  context.announce({ about: 'list', ...list, targets });
  if (expiresAt) context.wakeAt(expiresAt);
}

export async function saveNotes(context: Context, edit: NoteEdit): Promise<void> {
  for (const targets of slices(edit.targets, CHUNK)) {
    if (edit.targets.length > CHUNK) await context.priority.waitForClicks();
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

/** The actions of a large batch are left to a bulk job. */
async function deleteBatches(context: Context, tx: BatchWriting, batches: Batch[]): Promise<void> {
  const ids = new Set(batches.map(({ id }) => id));
  const bulkJobs = (await tx.bulkJobs.getAll()).filter((job) => 'batchId' in job && ids.has(job.batchId ?? ''));
  await Promise.all([
    ...bulkJobs.map(({ id }) => dropJob(tx, id)),
    ...batches.flatMap((batch) => [
      tx.batches.delete(batch.id),
      sizeOf(batch) > CHUNK
        ? tx.bulkJobs.add({ type: 'forget', id: newId(context), batchId: batch.id })
        : tx.actions.delete(wholeBatch(batch.id)),
    ]),
  ]);
}

/** Deletes one chunk of the actions whose batch is gone. False once there is none. */
export function forgetNext({ db }: Context, { id, batchId }: ForgetJob): Promise<boolean> {
  return write(db, ['actions', 'bulkJobs'], async (tx) => {
    const keys = await tx.actions.getAllKeys(wholeBatch(batchId), CHUNK);
    await (keys.length > 0 ? tx.actions.delete(IDBKeyRange.bound(keys[0], keys.at(-1))) : tx.bulkJobs.delete(id));
    return keys.length > 0;
  });
}

/** What was lifted is history too, where no list has ever been followed. */
async function forgetOverrides(tx: Writing<'connections' | 'overrides'>, groups: SubscriptionGroup[]): Promise<void> {
  const lists = (await tx.connections.getAllKeys()).flatMap((connectionId) =>
    KINDS.map((kind) => ({ connectionId, kind })),
  );
  const unfollowed = lists.filter((list) => !groups.some((group) => isOfList(group, list)));
  await Promise.all(unfollowed.map((list) => tx.overrides.delete(wholeList(list))));
}

/** Forgets finished batches. Open ones stay, and so does any that an open undo or a group still has to read. */
export async function clearHistory(context: Context): Promise<void> {
  await write(context.db, [...BATCH_STORES, 'connections', 'subscriptionGroups', 'overrides'], async (tx) => {
    const [batches, groups] = await Promise.all([tx.batches.getAll(), tx.subscriptionGroups.getAll()]);
    await forgetOverrides(tx, groups);
    const open = batches.filter(({ openOn, underway }) => openOn || underway);
    const needed = new Set([
      ...open.flatMap(({ id, undoOf }) => [id, undoOf]),
      ...groups.flatMap((one) => one.batchIds),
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
    'listShards',
    'subscriptionGroups',
    'groupMarks',
    'overrides',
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
