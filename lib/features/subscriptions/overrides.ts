import type { ListChange, PendingWrite } from '../../engine/feature.ts';
import { problemIn } from '../../store/actions.ts';
import type { Database, Writing } from '../../store/database.ts';
import { isFromList } from '../../store/origins.ts';
import { allLists, isOfList, keyOf, wholeList } from '../../store/queries.ts';
import type { ListKey } from '../../store/records.ts';

// An override says that the user has lifted a block. It is kept whether or not they subscribe.

/** Whether a subscription's write would go against one. A review that came later may block again what was lifted. */
export async function isOverridden(db: Database, { batch, action, current }: PendingWrite): Promise<boolean> {
  const override = await db.get('overrides', keyOf(action, action.target));
  if (!override) return false;
  if (current) return action.op === 'remove' || batch.isAutomatic === true;
  // A review saw the name that was asked for, and not the one that it resolved to.
  const isUnseen = batch.isAutomatic || action.requested !== undefined;
  return override.said === 'lifted' && (isUnseen || override.at > batch.createdAt);
}

/** Stores what a change says of the user's choices. A block that a sync finds gone was lifted in another app. */
export async function storeOverrides(
  { overrides }: Writing<'overrides'>,
  { connectionId, kind, removed, write }: ListChange,
  at: number,
): Promise<unknown> {
  const store = (targets: Iterable<string>): Promise<unknown> =>
    Promise.all(Array.from(targets, (target) => overrides.put({ connectionId, kind, target, said: 'lifted', at })));
  if (!write) return store(removed);

  const { batch, action } = write;
  const { op, target } = action;
  const key = keyOf(action, target);
  const isDone = action.state === 'done';
  const isRemoved = isDone && op === 'remove';
  const lifted = new Set(isRemoved ? [target, ...removed] : removed);
  // Another removal came first, but the user wanted it gone too.
  if (op === 'remove' && !isFromList(batch) && problemIn(action)?.code === 'notBlocked') lifted.add(target);
  if (isRemoved && isFromList(batch)) {
    lifted.clear();
    // While its answer was lost, a sync may have taken this removal for another app's.
    if ((await overrides.get(key))?.said === 'lifted') await overrides.delete(key);
  }
  await store(lifted);
  if (isDone && op === 'add') await overrides.delete(key);
}

/** What was lifted is history too, where no list has ever been followed. */
export async function forgetOverrides(tx: Writing<'connections' | 'overrides'>, groups: ListKey[]): Promise<void> {
  const lists = allLists(await tx.connections.getAllKeys());
  const unfollowed = lists.filter((list) => !groups.some((group) => isOfList(group, list)));
  await Promise.all(unfollowed.map((list) => tx.overrides.delete(wholeList(list))));
}
