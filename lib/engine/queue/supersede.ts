import { isAddress } from '../../blocks/handle.ts';
import { fieldNames, type Kind } from '../../blocks/model.ts';
import type { Action, Batch, WriteRequest } from '../../store/actions.ts';
import type { Writing } from '../../store/database.ts';
import { isByHand } from '../../store/origins.ts';
import { isOfList, keyOf, wholeBatch } from '../../store/queries.ts';
import type { ListKey } from '../../store/records.ts';
import { isOpen, type Move, moveAll, type QueueWriting, withdrawal } from './transitions.ts';

/** Whether `older`, run after a click on its target, could reverse that click. */
export function isSuperseded(older: Action, batch: Batch, { op, fields = {} }: WriteRequest): boolean {
  // Clicks keep their order among themselves.
  const isInLine = batch.urgent && older.state === 'waiting';
  if (op !== 'update') return !isInLine || older.op !== op;
  return !isInLine && older.op === op && fieldNames(fields).some((name) => older.fields?.[name] !== undefined);
}

export function superseded(action: Action): Move {
  return withdrawal(action, { code: 'superseded' });
}

/** A click jumps the queue, so older work on its target must not run afterwards and reverse it. */
export async function supersedeOlder(
  tx: Writing<'actions' | 'batches' | 'bulkJobs'>,
  list: ListKey,
  clicks: WriteRequest[],
  { ownJobId, ownBatchId }: { ownJobId?: string; ownBatchId?: string } = {},
): Promise<void> {
  // A click whose batch is stored already may have later work behind it.
  const isOlder = (batchId?: string): boolean => !ownBatchId || (batchId !== undefined && batchId < ownBatchId);
  const [bulkJobs, ...found] = await Promise.all([
    tx.bulkJobs.getAll(),
    ...clicks.map(async (click) => ({
      click,
      open: await tx.actions.index('openKey').getAll(keyOf(list, click.target)),
    })),
  ]);
  for (const { click, open } of found) {
    for (const { id } of open) {
      // Read again, since an earlier click of these may have moved it.
      const older = await tx.actions.get(id);
      const batch = older && isOpen(older.state) && isOlder(older.batchId) && (await tx.batches.get(older.batchId));
      if (batch && isSuperseded(older, batch, click)) await moveAll(tx, batch, [older], superseded);
    }
  }
  // No address is kept: it may be from a private window.
  const told = clicks
    .filter(({ target }) => !isAddress(target))
    .map(({ op, target, fields }) => ({ op, target, fields }));
  for (const job of bulkJobs) {
    if (job.type === 'batch' && job.id !== ownJobId && isOlder(job.batchId) && isOfList(job, list)) {
      await tx.bulkJobs.put({ ...job, clicks: [...job.clicks, ...told] });
    }
  }
}

/** What the user has asked of this target of `kind` by a click, after they asked for `batch`. */
export async function clicksSince(tx: QueueWriting, batch: Batch, kind: Kind, target: string): Promise<Action[]> {
  const clicks: Action[] = [];
  for (const later of await tx.batches.getAll(IDBKeyRange.lowerBound(batch.id, true))) {
    const isClick = later.urgent && isByHand(later) && !later.isPartner && !later.isLocal;
    if (!isClick || !isOfList(later, { connectionId: batch.connectionId, kind })) continue;
    clicks.push(...(await tx.actions.getAll(wholeBatch(later.id))).filter((action) => action.target === target));
  }
  return clicks;
}

/** Sets an action that has just learnt its target's true name against the other work on that. The later click wins. */
export async function supersedeAfterRename(
  tx: Writing<'actions' | 'batches' | 'bulkJobs'>,
  batch: Batch,
  action: Action<'waiting'>,
): Promise<Move | undefined> {
  const last = (await clicksSince(tx, batch, action.kind, action.target)).at(-1);
  const isInForce =
    last?.op === 'remove' && last.state !== 'cancelled' && !(await tx.batches.get(last.batchId))?.undoneBy;
  if (isInForce) return superseded(action);
  if (batch.urgent) await supersedeOlder(tx, action, [action], { ownBatchId: batch.id });
  return undefined;
}
