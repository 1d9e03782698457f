import { type Block, hasFields } from '../blocks/model.ts';
import { Failure, problemOf } from '../blocks/problem.ts';
import { keyOf } from '../store/queries.ts';
import { guard } from './guards.ts';
import { cachedBlock, findOnServer, type Job, NOT_SENT, type Outcome, send, skipped } from './job.ts';

/** The block as it stands. The cache will do unless its fields matter, and then the server is asked. */
async function currentBlock(job: Job): Promise<Block | null> {
  const { action, api, batch } = job;
  const { kind, target, remoteId, sentAt } = action;
  const cached = await cachedBlock(job);
  // Mastodon leaves suspended accounts out of the list, yet they stay blocked.
  if (!cached && kind === 'account' && remoteId && sentAt === undefined) return { target, remoteId, fields: {} };
  const fieldsMatter =
    api.update !== undefined && (batch.urgent || action.op === 'update' || batch.origin !== 'manager');
  if (cached && !fieldsMatter && !action.withdrawn) return cached;
  return findOnServer(job, cached ?? action.before ?? { target }, 'all');
}

/** Whether the block is no longer the one that this action was meant for. */
async function isSomeoneElses({ action, batch, context }: Job, current: Block): Promise<boolean> {
  if (action.expect && !hasFields(current.fields, action.expect)) return true;
  if (action.op !== 'remove' || (batch.origin !== 'undo' && batch.origin !== 'expiry')) return false;
  const note = await context.db.get('notes', keyOf(action, action.target));
  if (!note || note.remoteId !== current.remoteId) return true;
  return batch.origin === 'undo' ? !note.madeBy?.includes(batch.undoOf ?? '') : !note.expired;
}

export async function removeBlock(job: Job): Promise<Outcome> {
  const { target, sentAt, withdrawn } = job.action;
  const gone: Outcome['facts'] = [[target, null]];
  const current = await currentBlock(job);
  if (!current) return sentAt === undefined ? skipped('notBlocked', gone) : { state: 'done', facts: gone };
  if (withdrawn) return { state: 'cancelled', facts: [[target, current]] };
  if (await isSomeoneElses(job, current)) return skipped('editedSince', [[target, current]]);

  try {
    if ((await send(job, { before: current }, () => job.api.remove(current))) === null) return NOT_SENT;
  } catch (error) {
    if (problemOf(error).code !== 'notFound') throw error;
    const found = await findOnServer(job, current, 'all');
    if (found && found.remoteId === current.remoteId) throw error;
    // The target was unblocked and blocked again since the last sync.
    if (found && (await isSomeoneElses(job, found))) return skipped('editedSince', [[target, found]]);
    if (found) await job.api.remove(found);
  }
  return { state: 'done', facts: gone };
}

export async function updateBlock(job: Job): Promise<Outcome> {
  const { target, fields = {}, sentAt, withdrawn } = job.action;
  const { update } = job.api;
  if (!update) throw new Failure('notOffered');
  // Found by its exact domain, so that a parent's block is never edited in its place.
  const current = await currentBlock(job);
  if (!current) return skipped('notBlocked', [[target, null]]);
  const facts: Outcome['facts'] = [[target, current]];
  if (hasFields(current.fields, fields)) {
    return sentAt === undefined ? skipped('already', facts) : { state: 'done', after: current, facts };
  }
  if (withdrawn) return { state: 'cancelled', facts };
  if (await isSomeoneElses(job, current)) return skipped('editedSince', facts);

  const verdict = await guard(job, fields.severity === 'suspend' && current.fields.severity !== 'suspend');
  if ('question' in verdict) return { state: 'asking', question: verdict.question, facts };
  const after = await send(job, { ...verdict.record, before: current }, () => update(current, fields));
  return after ? { state: 'done', after, facts: [[target, after]] } : NOT_SENT;
}

/** Following twice is harmless, so a lost answer needs no reconciling. */
export async function followAccount(job: Job): Promise<Outcome> {
  const { remoteId, withdrawn } = job.action;
  const { follows } = job.service;
  if (!follows || !remoteId) throw new Failure('notOffered');
  if (withdrawn) return { state: 'cancelled' };
  return (await send(job, {}, () => follows.follow(remoteId))) === null ? NOT_SENT : { state: 'done' };
}
