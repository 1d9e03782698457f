import { canSet } from '../../api/abilities.ts';
import { type Block, type BlockFields, fieldNames, hasFields, pickFields, showsAsked } from '../../blocks/model.ts';
import { Failure, nullOn, problemOf } from '../../blocks/problem.ts';
import { rulesOf } from '../../store/origins.ts';
import { keyOf } from '../../store/queries.ts';
import { guard } from '../guards/guard.ts';
import { orUnknown } from '../guards/lookup.ts';
import { type Attempt, asking, NOT_SENT, type Observed, type Outcome, skipped } from './attempt.ts';
import { checkWrite } from './check-write.ts';
import { cachedBlock, findOnServer, findSuccessor } from './find-block.ts';
import { findInPages } from './paged-list.ts';
import { send } from './send.ts';

/** The server counts an end from when a write arrives, so each write that keeps or restores one moves it a little. */
const DRIFT = 10_000;

/** The block as it stands. The cache will do for a first try whose fields do not matter; else the server is asked. */
async function currentBlock(attempt: Attempt): Promise<Block | null> {
  const { action, api, batch } = attempt;
  const { target, remoteId, sentAt, before } = action;
  const cached = await cachedBlock(attempt);
  const fieldsMatter =
    api.update !== undefined && (batch.urgent || action.op === 'update' || !rulesOf(batch).liftsUnseen);
  if (cached && sentAt === undefined) {
    if (!fieldsMatter) return cached;
    // What nobody asked for gets the freshest look, and rows that are sent together share one already.
    const listed = !batch.urgent && !batch.isAutomatic && !api.open && (await findInPages(attempt, cached));
    if (listed) return listed;
  }
  return findOnServer(attempt, cached ?? before ?? { target, remoteId });
}

/** Whether someone has changed or replaced the block since this action first sent its write. */
function isChangedSinceSent({ action: { sentAt, before, fields = {} } }: Attempt, current: Block): boolean {
  if (sentAt === undefined || !before) return false;
  const was = pickFields(before.fields, fieldNames(fields));
  return before.remoteId !== current.remoteId || !hasFields(current.fields, was);
}

function isAsExpected(actual: BlockFields, { endsAt, ...expected }: BlockFields): boolean {
  return hasFields(actual, expected) && (endsAt === undefined || Math.abs((actual.endsAt ?? 0) - endsAt) < DRIFT);
}

/** How the action ends, if it was cancelled or the block is no longer the one that it was meant for. */
async function refusalFor(attempt: Attempt, current: Block): Promise<Outcome | undefined> {
  const { withdrawn, expect } = attempt.action;
  if (withdrawn) return { state: 'cancelled' };
  const isEdited = isChangedSinceSent(attempt, current) || (expect && !isAsExpected(current.fields, expect));
  return isEdited ? skipped('editedSince') : checkWrite(attempt, current);
}

/** A block that Palisade made has no children. */
async function neighboursOf({ context, action, api }: Attempt, current: Block): Promise<Block[] | undefined> {
  if (!api.neighboursOf) return undefined;
  const note = await context.db.get('notes', keyOf(action, action.target));
  if (note?.madeBy && note.remoteId === current.remoteId) return undefined;
  return (await api.neighboursOf(current).catch(orUnknown)) ?? undefined;
}

/** Finds which of its neighbours the server removed too. Those come first, so the first that stands ends the search. */
async function removed({ action, api }: Attempt): Promise<Outcome> {
  const others: Block[] = [];
  for (const neighbour of action.neighbours ?? []) {
    if (await api.get?.(neighbour).catch(nullOn('notFound'))) break;
    others.push(neighbour);
  }
  const observed: Observed = [action, ...others].map(({ target }) => [target, null]);
  return { state: 'done', neighbours: undefined, alsoRemoved: others.length > 0 ? others : undefined, observed };
}

async function removeCurrent(attempt: Attempt, current: Block | null): Promise<Outcome> {
  const { target, sentAt } = attempt.action;
  if (!current) return sentAt === undefined ? skipped('notBlocked', [[target, null]]) : removed(attempt);
  const refusal = await refusalFor(attempt, current);
  if (refusal) return { ...refusal, observed: [[target, current]] };
  const record = { before: current, neighbours: await neighboursOf(attempt, current) };
  return (await send(attempt, record, () => attempt.api.remove(current))) === null ? NOT_SENT : removed(attempt);
}

/** Any removal can draw a 404, that of a block's successor too, and only the list tells what that means. */
async function removeOrReconcile(attempt: Attempt, current: Block | null): Promise<Outcome> {
  const { sentAt } = attempt.action;
  try {
    return await removeCurrent(attempt, current);
  } catch (error) {
    if (problemOf(error).code !== 'notFound') throw error;
    const found = await findSuccessor(attempt);
    if (found && found.remoteId === current?.remoteId) throw error;
    if (!found) return removeCurrent(attempt, null);
    // The target was unblocked and blocked again since the last sync, so the write has removed nothing.
    attempt.action = { ...attempt.action, sentAt };
    return removeOrReconcile(attempt, found);
  }
}

export async function removeBlock(attempt: Attempt): Promise<Outcome> {
  return removeOrReconcile(attempt, await currentBlock(attempt));
}

export async function updateBlock(attempt: Attempt): Promise<Outcome> {
  const { kind, target, fields = {} } = attempt.action;
  // An edit of the note alone asks nothing of the server.
  if (fieldNames(fields).length === 0) return skipped('already');
  if (fields.severity && !canSet(attempt.session.connection, kind, fields)) throw new Failure('suspendOnly');
  // Found by its exact domain, so that a parent's block is never edited in its place.
  const current = await currentBlock(attempt);
  return current ? updateCurrent(attempt, current) : skipped('notBlocked', [[target, null]]);
}

export async function updateCurrent(attempt: Attempt, current: Block): Promise<Outcome> {
  const { target, fields = {}, sentAt } = attempt.action;
  const { update } = attempt.api;
  if (!update) throw new Failure('notOffered');
  const observed: Observed = [[target, current]];
  if (
    hasFields(current.fields, fields) ||
    (isChangedSinceSent(attempt, current) && showsAsked(current.fields, fields))
  ) {
    return sentAt === undefined ? skipped('already', observed) : { state: 'done', after: current, observed };
  }
  const refusal = await refusalFor(attempt, current);
  if (refusal) return { ...refusal, observed };
  attempt.api.checkSendable?.(current, { ...current.fields, ...fields });

  const verdict = await guard(attempt, { present: current.fields });
  if ('question' in verdict) return asking(verdict.question, observed);
  const after = await send(attempt, { ...verdict.record, before: current }, () => update(current, fields));
  return after ? { state: 'done', after, observed: [[target, after]] } : NOT_SENT;
}
