import { isAddress } from '../../blocks/handle.ts';
import { fieldNames } from '../../blocks/model.ts';
import type { Action, Batch, WriteRequest } from '../../store/actions.ts';
import type { Writing } from '../../store/database.ts';
import { isOfList, keyOf } from '../../store/queries.ts';
import type { ListKey } from '../../store/records.ts';
import { isOpen, type Move, moveAll, withdrawal } from './transitions.ts';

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
  ownJobId?: string,
): Promise<void> {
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
      const batch = older && isOpen(older.state) && (await tx.batches.get(older.batchId));
      if (batch && isSuperseded(older, batch, click)) await moveAll(tx, batch, [older], superseded);
    }
  }
  // No address is kept: it may be from a private window.
  const told = clicks
    .filter(({ target }) => !isAddress(target))
    .map(({ op, target, fields }) => ({ op, target, fields }));
  for (const job of bulkJobs) {
    if (job.type === 'batch' && job.id !== ownJobId && isOfList(job, list)) {
      await tx.bulkJobs.put({ ...job, clicks: [...job.clicks, ...told] });
    }
  }
}
