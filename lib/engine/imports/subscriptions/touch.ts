import { LOAD } from '../../../store/chores.ts';
import type { Writing } from '../../../store/database.ts';
import type { ListKey } from '../../../store/records.ts';
import { poolKey } from '../../../store/subscriptions.ts';
import type { Context } from '../../context.ts';

/** Changes to a list of blocks come in bursts, and are weighed together. */
export const SETTLING_TIME = 1000;

/**
 * A block that was made, edited or lifted may end a suggestion, or uncover one. Its pool is told in the transaction
 * that stores the change, since the worker may stop before it is weighed.
 */
export async function touchPool(
  context: Context,
  { pools }: Writing<'pools'>,
  list: ListKey,
  changed: string[],
  batchId?: string,
): Promise<void> {
  const pool = changed.length > 0 && (await pools.get(poolKey(list)));
  // Its own batches are weighed when they end.
  if (!pool || (batchId && pool.batchIds.includes(batchId))) return;
  const { count = 0, targets = [] } = pool.touched ?? {};
  if (count === 0) context.wakeAt(context.now() + SETTLING_TIME);
  await pools.put({
    ...pool,
    touched: { count: count + changed.length, targets: [...targets, ...changed].slice(-LOAD) },
  });
}
