import { canSet } from '../../api/abilities.ts';
import { type Block, type BlockFields, fieldNames, hasFields, pickFields, showsAsked } from '../../blocks/model.ts';
import { Failure, nullOn, problemOf } from '../../blocks/problem.ts';
import { keyOf } from '../../store/queries.ts';
import { guard } from '../guards/guard.ts';
import { orUnknown } from '../guards/inquiry.ts';
import { cachedBlock, findOnServer, findSuccessor } from './find-block.ts';
import { asking, type Facts, type Job, NOT_SENT, type Outcome, skipped } from './job.ts';
import { isTakenFromLists } from './last-word.ts';
import { findInListing } from './listing.ts';
import { send } from './send.ts';

/** The server counts an end from when a write arrives, so each write that keeps or restores one moves it a little. */
const DRIFT = 10_000;

/** The block as it stands. The cache will do for a first try whose fields do not matter; else the server is asked. */
async function currentBlock(job: Job): Promise<Block | null> {
  const { action, api, batch } = job;
  const { target, remoteId, sentAt, before } = action;
  const cached = await cachedBlock(job);
  const fieldsMatter =
    api.update !== undefined && (batch.urgent || action.op === 'update' || batch.origin !== 'manager');
  if (cached && sentAt === undefined) {
    if (!fieldsMatter) return cached;
    // What nobody asked for gets the freshest look, and rows that are sent together share one already.
    const listed = !batch.urgent && !batch.isAutomatic && !api.open && (await findInListing(job, cached));
    if (listed) return listed;
  }
  return findOnServer(job, cached ?? before ?? { target, remoteId });
}

/** Whether someone has changed or replaced the block since this action first sent its write. */
function isChangedSinceSent({ action: { sentAt, before, fields = {} } }: Job, current: Block): boolean {
  if (sentAt === undefined || !before) return false;
  const was = pickFields(before.fields, fieldNames(fields));
  return before.remoteId !== current.remoteId || !hasFields(current.fields, was);
}

function isAsExpected(actual: BlockFields, { endsAt, ...expected }: BlockFields): boolean {
  return hasFields(actual, expected) && (endsAt === undefined || Math.abs((actual.endsAt ?? 0) - endsAt) < DRIFT);
}

/** Whether the block is no longer the one that this action was meant for. */
async function isSomeoneElses(job: Job, current: Block): Promise<boolean> {
  const { action, batch, context } = job;
  if (await isTakenFromLists(job, current)) return true;
  if (action.expect && !isAsExpected(current.fields, action.expect)) return true;
  if (action.op !== 'remove' || (batch.origin !== 'undo' && batch.origin !== 'expiry')) return false;
  const note = await context.db.get('notes', keyOf(action, action.target));
  if (!note || note.remoteId !== current.remoteId) return true;
  return batch.origin === 'undo' ? !note.madeBy?.includes(batch.undoOf ?? '') : !note.expired;
}

/** A block that Palisade made has no children. */
async function neighboursOf({ context, action, api }: Job, current: Block): Promise<Block[] | undefined> {
  if (!api.neighboursOf) return undefined;
  const note = await context.db.get('notes', keyOf(action, action.target));
  if (note?.madeBy && note.remoteId === current.remoteId) return undefined;
  return (await api.neighboursOf(current).catch(orUnknown)) ?? undefined;
}

/** Finds which of its neighbours the server removed too. Those come first, so the first that stands ends the search. */
async function removed({ action, api }: Job): Promise<Outcome> {
  const others: Block[] = [];
  for (const neighbour of action.neighbours ?? []) {
    if (await api.get?.(neighbour).catch(nullOn('notFound'))) break;
    others.push(neighbour);
  }
  const facts: Facts = [action, ...others].map(({ target }) => [target, null]);
  return { state: 'done', neighbours: undefined, alsoRemoved: others.length > 0 ? others : undefined, facts };
}

async function removeCurrent(job: Job, current: Block | null): Promise<Outcome> {
  const { target, sentAt, withdrawn } = job.action;
  if (!current) return sentAt === undefined ? skipped('notBlocked', [[target, null]]) : removed(job);
  const facts: Facts = [[target, current]];
  if (withdrawn) return { state: 'cancelled', facts };
  if (isChangedSinceSent(job, current) || (await isSomeoneElses(job, current))) return skipped('editedSince', facts);
  const record = { before: current, neighbours: await neighboursOf(job, current) };
  return (await send(job, record, () => job.api.remove(current))) === null ? NOT_SENT : removed(job);
}

/** Any removal can draw a 404, that of a block's successor too, and only the list tells what that means. */
async function removeOrReconcile(job: Job, current: Block | null): Promise<Outcome> {
  const { sentAt } = job.action;
  try {
    return await removeCurrent(job, current);
  } catch (error) {
    if (problemOf(error).code !== 'notFound') throw error;
    const found = await findSuccessor(job);
    if (found && found.remoteId === current?.remoteId) throw error;
    if (!found) return removeCurrent(job, null);
    // The target was unblocked and blocked again since the last sync, so the write has removed nothing.
    job.action = { ...job.action, sentAt };
    return removeOrReconcile(job, found);
  }
}

export async function removeBlock(job: Job): Promise<Outcome> {
  return removeOrReconcile(job, await currentBlock(job));
}

export async function updateBlock(job: Job): Promise<Outcome> {
  const { kind, target, fields = {} } = job.action;
  if (fields.severity && !canSet(job.session.connection, kind, fields)) throw new Failure('suspendOnly');
  // Found by its exact domain, so that a parent's block is never edited in its place.
  const current = await currentBlock(job);
  return current ? updateCurrent(job, current) : skipped('notBlocked', [[target, null]]);
}

export async function updateCurrent(job: Job, current: Block): Promise<Outcome> {
  const { target, fields = {}, sentAt, withdrawn } = job.action;
  const { update } = job.api;
  if (!update) throw new Failure('notOffered');
  const facts: Facts = [[target, current]];
  if (hasFields(current.fields, fields) || (isChangedSinceSent(job, current) && showsAsked(current.fields, fields))) {
    return sentAt === undefined ? skipped('already', facts) : { state: 'done', after: current, facts };
  }
  if (withdrawn) return { state: 'cancelled', facts };
  if (isChangedSinceSent(job, current) || (await isSomeoneElses(job, current))) return skipped('editedSince', facts);

  const verdict = await guard(job, { present: current.fields });
  if ('question' in verdict) return asking(verdict.question, facts);
  const after = await send(job, { ...verdict.record, before: current }, () => update(current, fields));
  return after ? { state: 'done', after, facts: [[target, after]] } : NOT_SENT;
}
