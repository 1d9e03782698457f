import type { Context } from '../../engine/context.ts';
import { READ_SIZE } from '../../store/bulk-jobs.ts';
import type { Writing } from '../../store/database.ts';
import type { ListKey } from '../../store/records.ts';
import { groupKey } from '../../store/subscriptions.ts';

/** Changes to a list of blocks come in bursts, and are evaluated together. */
export const SETTLING_TIME = 1000;

/**
 * A block that was made, edited or lifted may end a suggestion, or uncover one. Its group is told in the transaction
 * that stores the change, since the worker may stop before it is evaluated.
 */
export async function touchGroup(
  context: Context,
  { subscriptionGroups: groups }: Writing<'subscriptionGroups'>,
  list: ListKey,
  changed: string[],
  batchId?: string,
): Promise<void> {
  const group = changed.length > 0 && (await groups.get(groupKey(list)));
  // Its own batches are evaluated when they end.
  if (!group || (batchId && group.batchIds.includes(batchId))) return;
  const { count = 0, targets = [] } = group.touched ?? {};
  if (count === 0) context.wakeAt(context.now() + SETTLING_TIME);
  await groups.put({
    ...group,
    touched: { count: count + changed.length, targets: [...targets, ...changed].slice(-READ_SIZE) },
  });
}
