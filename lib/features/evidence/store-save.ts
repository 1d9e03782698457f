import { problemOf } from '../../blocks/problem.ts';
import type { Context } from '../../engine/context.ts';
import { write } from '../../store/database.ts';
import { isPostGroup, itemsOf } from '../../store/evidence.ts';
import type { EvidenceItem, EvidenceSave, Finding, Subject } from '../../store/evidence-records.ts';
import { itemFrom } from './items.ts';
import { addItems, type EvidenceWriting, recordFor, roomFor } from './records.ts';

/** One step of a save. */
export interface Step {
  id: string;
  connectionId: string;
  account?: Subject['account'];
  items: EvidenceItem[];
  /** Gives the save as it is to be stored. Undefined drops the step, as when the user has deleted the evidence. */
  change(stored: EvidenceSave | undefined): EvidenceSave | undefined;
}

export function itemsFrom(
  { now }: Context,
  connectionId: string,
  account: Subject['account'],
  found: Finding[],
): Promise<EvidenceItem[]> {
  return Promise.all(account ? found.map((one) => itemFrom(one, { connectionId, accountId: account.id }, now())) : []);
}

async function holdsPost(
  tx: EvidenceWriting,
  { connectionId, accountId = '', postId }: EvidenceSave,
): Promise<boolean> {
  const keys = await tx.evidenceItems.getAllKeys(itemsOf({ connectionId, accountId }));
  return keys.some(([, , group, remoteId]) => remoteId === postId && isPostGroup(group));
}

function commit(context: Context, step: Step, unstored?: EvidenceSave['unstored']): Promise<void> {
  const { id, connectionId, account, items } = step;
  return write(context.db, ['connections', 'evidence', 'evidenceItems', 'evidenceSaves'], async (tx) => {
    const [connection, stored] = await Promise.all([tx.connections.get(connectionId), tx.evidenceSaves.get(id)]);
    const changed = connection && step.change(stored);
    if (!connection || !changed) return;
    const save = { ...changed, accountId: account?.id ?? changed.accountId };
    if (unstored) save.unstored = unstored;
    else if (account && items.length > 0) {
      const record = await recordFor(tx, connection, account);
      if (!(await addItems(tx, record, items, await roomFor(tx, record)))) save.unstored = 'overLimit';
      save.hasFound ||= (await tx.evidence.getKey([connectionId, account.id])) !== undefined;
    }
    if (save.unstored && !(await holdsPost(tx, save))) save.postId = undefined;
    if (save.gaps.notifications === 'noScope' && !connection.wasOfferedSignIn) {
      save.offersSignIn = true;
      await tx.connections.put({ ...connection, wasOfferedSignIn: true });
    }
    await tx.evidenceSaves.put({ ...save, openOn: save.rest && connectionId });
  });
}

/** Stores a step's items together with how the save stands. If they cannot be stored, it stores that. */
export async function storeStep(context: Context, step: Step): Promise<void> {
  await commit(context, step).catch((error: unknown) => {
    if (step.items.length === 0) throw error;
    return commit(context, step, problemOf(error).code === 'storageFull' ? 'storageFull' : 'failed');
  });
  context.announce({ about: 'evidence' });
}
