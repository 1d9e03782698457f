import { KIND_RULES } from '../../kinds/index.ts';
import { milderThan } from '../../kinds/milder.ts';
import type { Action, Batch, Draft, Selection } from '../../store/actions.ts';
import type { Writing } from '../../store/database.ts';
import type { ListKey } from '../../store/records.ts';
import type { Context } from '../context.ts';
import { storeBatch } from './batches.ts';
import { actionsIn, withBatch } from './controls.ts';
import { overtake, superseded } from './overtake.ts';
import { moveAll } from './transitions.ts';

// Batches of another kind that a click leads to.

type Storing = Writing<'actions' | 'batches' | 'chores'>;

/** Stores one write as a click of its own, with what `from` says about where it came from. */
async function storeSequel(
  context: Context,
  tx: Storing,
  from: Batch,
  own: Pick<Batch, 'kind' | 'isPartner'>,
  draft: Draft,
): Promise<string> {
  const { connectionId, origin, reason, expiresAt, sourceUrl, postUrl, isPrivate } = from;
  const list: ListKey = { connectionId, kind: own.kind };
  const fields = draft.op === 'add' ? { ...KIND_RULES[own.kind].defaults, ...draft.fields } : undefined;
  const about = { ...list, ...own, origin, reason, expiresAt, sourceUrl, postUrl, isPrivate, urgent: true };
  await overtake(tx, list, [draft]);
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
  const draft = { op, target, fields: also.fields, consent };
  batch.partnerId = await storeSequel(context, tx, batch, { kind: also.kind, isPartner: true }, draft);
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
    batch.replacedBy = await storeSequel(context, tx, batch, { kind }, { ...write, op: 'add', consent });
    await moveAll(tx, batch, [action], superseded);
  });
}
