import { Failure } from '../../blocks/problem.ts';
import type { Context } from '../../engine/context.ts';
import type { Feature } from '../../engine/feature.ts';
import { groupKey } from '../../store/subscriptions.ts';
import { isOutdatedNow } from './automatic.ts';
import { forgetOverrides, isOverridden, storeOverrides } from './overrides.ts';
import { SETTLING_TIME } from './reconcile.ts';
import type { Subscriber } from './subscriber.ts';

type Stores = 'subscriptionGroups' | 'overrides' | 'connections';

export function subscriptionsFeature(context: Context, scheduler: Subscriber): Feature<Stores> {
  const { db, now, wakeAt } = context;
  return {
    stores: ['subscriptionGroups', 'overrides', 'connections'],
    scheduler,

    // The group is to learn how its batch ends.
    async onBatchStored(tx, batch) {
      if (batch.origin !== 'subscription') return;
      const group = await tx.subscriptionGroups.get(groupKey(batch));
      if (!group) throw new Failure('noSubscription');
      // A review may have found more or fewer suggestions than were counted.
      const backlog = batch.isAutomatic ? group.backlog : 'all';
      await tx.subscriptionGroups.put({ ...group, batchIds: [...group.batchIds, batch.id], backlog });
      if (!batch.isAutomatic) wakeAt(now());
    },

    // A list's write may have waited for hours, and the user or the lists may have moved on.
    async checkWrite(write) {
      const { batch, action, current, isLeaving } = write;
      if (batch.origin !== 'subscription') return undefined;
      if (isLeaving && batch.isAutomatic && (await isOutdatedNow(db, batch, action)))
        return { state: 'cancelled', problem: { code: 'listChanged' } };
      const code = current ? 'editedSince' : 'liftedSince';
      return (await isOverridden(db, write)) ? { state: 'skipped', problem: { code } } : undefined;
    },

    async onListChanged(tx, change) {
      const batch = change.write?.batch;
      const group = change.targets.length > 0 && (await tx.subscriptionGroups.get(groupKey(change)));
      // Any change may end a suggestion, or uncover one. The group's own batches are evaluated when they end.
      if (group && !group.batchIds.includes(batch?.id ?? '')) {
        if (!group.touched) wakeAt(now() + SETTLING_TIME);
        const count = (group.touched?.count ?? 0) + change.targets.length;
        await tx.subscriptionGroups.put({ ...group, touched: { count } });
      }
      await storeOverrides(tx, change, now());
      // Its outcome decides what is still suggested.
      if (batch?.origin === 'subscription' && !batch.openOn) wakeAt(now());
    },

    async onHistoryCleared(tx) {
      const groups = await tx.subscriptionGroups.getAll();
      await forgetOverrides(tx, groups);
      return groups.flatMap(({ batchIds }) => batchIds);
    },
  };
}
