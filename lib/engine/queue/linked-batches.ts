import { KIND_RULES } from '../../kinds/index.ts';
import { milderThan } from '../../kinds/milder.ts';
import type { Action, Batch, Draft, Selection } from '../../store/actions.ts';
import type { Writing } from '../../store/database.ts';
import { successorOf } from '../../store/moves.ts';
import { isByHand } from '../../store/origins.ts';
import type { ListKey } from '../../store/records.ts';
import type { Context } from '../context.ts';
import { storeBatch } from './batches.ts';
import { actionsIn, withBatch } from './controls.ts';
import { clicksSince, superseded, supersedeOlder } from './supersede.ts';
import { moveAll } from './transitions.ts';

// Further batches that a click leads to.

type Storing = Writing<'actions' | 'batches' | 'bulkJobs'>;

/** Stores one write as a click of its own, with what `from` says about where it came from. */
async function storeLinkedBatch(
  context: Context,
  tx: Storing,
  from: Batch,
  own: Pick<Batch, 'kind' | 'isPartner'>,
  draft: Draft,
): Promise<string> {
  // Any other batch's question is answered in the manager.
  const origin = isByHand(from) ? from.origin : 'manager';
  const { connectionId, reason, expiresAt, sourceUrl, postUrl, isPrivate } = from;
  const list: ListKey = { connectionId, kind: own.kind };
  const fields = draft.op === 'add' ? { ...KIND_RULES[own.kind].defaults, ...draft.fields } : undefined;
  const about = { ...list, ...own, origin, reason, expiresAt, sourceUrl, postUrl, isPrivate, urgent: true };
  await supersedeOlder(tx, list, [draft]);
  return (await storeBatch(context, tx, about, [{ ...draft, fields }])).id;
}

/** Queues an action's `also`, once the action itself is in place. The caller stores `batch`. */
export async function storePartner(
  context: Context,
  tx: Storing,
  batch: Batch,
  { op, target, also, consent, state }: Action,
): Promise<void> {
  if (!also || batch.partnerId || (state !== 'done' && state !== 'skipped')) return;
  // Stored now, it would run after that later click, and reverse it.
  if ((await clicksSince(tx, batch, also.kind, target)).length > 0) return;
  const draft = { op, target, fields: also.fields, consent };
  batch.partnerId = await storeLinkedBatch(context, tx, batch, { kind: also.kind, isPartner: true }, draft);
}

/** Blocks the account that the one of a finished click says it has moved to. One Undo then takes back both. */
export function blockSuccessor(context: Context, selection: Selection): Promise<void> {
  return withBatch(context, selection.batchId, async (tx, batch) => {
    const [action] = await actionsIn(tx, selection, ['done'], 1);
    const target = action && successorOf(action, batch);
    if (!target) return;
    const draft = { op: 'add', target, fields: action.fields } as const;
    const partnerId = await storeLinkedBatch(context, tx, batch, { kind: batch.kind, isPartner: true }, draft);
    await tx.batches.put({ ...batch, partnerId });
  });
}

/** Answers a question with the milder thing that it offered. */
export function takeMilder(context: Context, selection: Selection): Promise<void> {
  return withBatch(context, selection.batchId, async (tx, batch) => {
    const [action] = await actionsIn(tx, selection, ['asking'], 1);
    const milder = action && milderThan(action, action.question);
    if (!milder) return;
    const { kind, ...write } = milder;
    // The question showed its warnings too.
    const consent = { warnings: action.question.warnings };
    batch.replacedBy = await storeLinkedBatch(context, tx, batch, { kind }, { ...write, op: 'add', consent });
    await moveAll(tx, batch, [action], superseded);
  });
}
