import { type Block, hasFields } from '../../blocks/model.ts';
import type { ProblemCode } from '../../blocks/problem.ts';
import { namesAccount } from '../../kinds/index.ts';
import {
  type Action,
  type Batch,
  isAboutFollow,
  type Progress,
  problemIn,
  type UndoRecord,
} from '../../store/actions.ts';
import type { Writing } from '../../store/database.ts';
import { listOwnership, rulesOf } from '../../store/origins.ts';
import { keyOf } from '../../store/queries.ts';
import type { Note } from '../../store/records.ts';
import { writeWithFeatures } from '../feature.ts';
import type { Attempt, Outcome } from './attempt.ts';
import { storePartner } from './linked-batches.ts';
import { moved } from './transitions.ts';

const STORES = ['actions', 'batches', 'blocks', 'notes', 'aliases', 'followLists', 'bulkJobs'] as const;
type Settling = Writing<(typeof STORES)[number]>;

function noteForNewBlock(batch: Batch, action: Action<'done'>, old: Note | undefined, now: number): Note {
  const { connectionId, kind, target, after, note: restored } = action;
  const identity = { connectionId, kind, target, remoteId: after?.remoteId };
  if (restored) {
    // An expiry that has passed would lift the block again at once.
    const expiresAt = (restored.expiresAt ?? 0) > now ? restored.expiresAt : undefined;
    const madeBy = [...(restored.madeBy ?? []), batch.id];
    return { ...restored, ...identity, reason: restored.reason ?? old?.reason, expiresAt, expired: undefined, madeBy };
  }
  return {
    ...identity,
    blockedAt: now,
    sourceUrl: batch.sourceUrl,
    reason: batch.reason || old?.reason,
    expiresAt: batch.expiresAt,
    madeBy: [batch.id],
    imported: listOwnership(batch, after?.fields ?? {}),
  };
}

/** Brings the target's note in step with a finished write. A removed block's note moves into the action, for undo. */
async function updateNote({ notes }: Settling, batch: Batch, action: Action<'done'>, now: number): Promise<void> {
  const key = keyOf(action, action.target);
  const old = await notes.get(key);
  if (action.op === 'add') await notes.put(noteForNewBlock(batch, action, old, now));
  if (action.op === 'remove') {
    action.note = old;
    await notes.delete(key);
  }
  const { before, after } = action;
  if (action.op !== 'update' || !before || !after || !old?.imported) return;
  if (old.imported.source !== batch.source && rulesOf(batch).owner !== 'allLists') return;
  // A block that has been edited by hand stays the editor's, whatever its list does to it later.
  if (!hasFields(before.fields, old.imported.fields)) return;
  await notes.put({ ...old, imported: { ...old.imported, fields: after.fields } });
}

function holdFor(batch: Batch, progress: Progress, isOutage: boolean): Pick<Batch, 'hold' | 'paused'> {
  const { hold, paused } = batch;
  const { state } = progress;
  const problem = problemIn(progress);
  if (batch.urgent) return {};
  // Every other row would be refused the same way, unless it is an account that refuses.
  if (state === 'failed' && problem?.code === 'forbidden' && !namesAccount(batch.kind))
    return { hold: problem, paused: true };
  if (state === 'waiting' && problem && (isOutage || problem.code === 'rateLimited')) return { hold: problem, paused };
  return { hold: hold?.code === 'rateLimited' || paused ? hold : undefined, paused };
}

/** Work that nobody asked for puts no question. */
function unasked({ isAutomatic }: Batch, progress: Progress): Progress {
  return isAutomatic && progress.state === 'asking' ? { state: 'skipped', problem: { code: 'forReview' } } : progress;
}

/** How a try ends that was withdrawn meanwhile, unless it has taken effect or may have. */
function cancellation(
  by: true | ProblemCode,
  { sentAt }: Action<'waiting'>,
  { state }: Progress,
): Progress | undefined {
  const isOver = state === 'cancelled' || state === 'asking' || (state === 'waiting' && sentAt === undefined);
  return isOver ? { state: 'cancelled', problem: by === true ? undefined : { code: by } } : undefined;
}

function hadRequests({ loss }: UndoRecord): boolean {
  return typeof loss === 'object' && Boolean(loss.requests);
}

/** A write outdates what was remembered about its target; a follow, about every domain too. */
async function forgetAnswers({ context, session, action }: Attempt, after: Block | undefined): Promise<void> {
  // The user may have signed in again while the write was out.
  const { answers } = (await context.sessions.get(action.connectionId)?.catch(() => undefined)) ?? session;
  if (isAboutFollow(action.op)) answers.clear();
  if (hadRequests(action)) answers.forget('requests');
  answers.forget(`preview ${action.target}`);
  answers.forget(`relationship ${(after ?? action.before)?.remoteId}`);
}

/** Stores a try's outcome, the cache rows it taught us and the note, all in one transaction. */
export async function settle(
  attempt: Attempt,
  { observed = [], ...outcome }: Outcome,
  isOutage: boolean,
): Promise<void> {
  const { context, action: tried } = attempt;
  const { connectionId, kind } = tried;
  const now = context.now();
  const targets = observed.map(([target]) => target);
  for (const watcher of context.syncWatchers) {
    if (watcher.connectionId === connectionId && watcher.kind === kind)
      for (const target of targets) watcher.written.add(target);
  }
  if (outcome.state === 'done') await forgetAnswers(attempt, outcome.after);

  let isProgress = false;
  await writeWithFeatures(context, STORES, async (tx, eachFeature) => {
    const [stored, batch] = await Promise.all([tx.actions.get(tried.id), tx.batches.get(tried.batchId)]);
    // Signing out takes the actions away.
    if (!stored || !batch) return;
    const removed: string[] = [];
    for (const [target, block] of observed) {
      if (!block && (await tx.blocks.getKey(keyOf(tried, target)))) removed.push(target);
      await (block
        ? tx.blocks.put({ ...block, connectionId, kind, writtenAt: now })
        : tx.blocks.delete(keyOf(tried, target)));
    }
    const tellFeatures = (action: Action): Promise<unknown> => {
      const change = { connectionId, kind, targets, removed, write: { batch, action } };
      return eachFeature((feature, stores) => feature.onListChanged?.(stores, change));
    };
    if (stored.state !== 'waiting') return tellFeatures(tried);

    const { withdrawn } = stored;
    const move = (withdrawn && cancellation(withdrawn, tried, outcome)) || unasked(batch, outcome);
    Object.assign(batch, holdFor(batch, move, isOutage));
    const action = moved(batch, { ...tried, withdrawn }, move);
    if (!batch.urgent) batch.requests = (batch.requests ?? 0) + attempt.session.pacer.takeBulkRequests();
    if (action.state === 'failed') batch.hasUnseenFailure = true;
    if (action.state === 'done') {
      await updateNote(tx, batch, action, now);
      if (action.undone?.lostFollows?.length) batch.canFollowAgain = attempt.service.follows !== undefined;
      if (hadRequests(action)) await tx.followLists.delete([connectionId, 'requests']);
      if (isAboutFollow(action.op)) await tx.followLists.delete([connectionId, 'following']);
    }
    await tellFeatures(action);
    if (!withdrawn) await storePartner(context, tx, batch, action);
    if (namesAccount(kind) && tried.requested && !batch.isPrivate) {
      await tx.aliases.put({ connectionId, requested: tried.requested, handle: tried.target });
    }
    await Promise.all([tx.actions.put(action), tx.batches.put(batch)]);
    isProgress = !batch.urgent && action.state === 'done' && batch.counts.waiting > 0;
  });
  const expiresAt = tried.note?.expiresAt ?? attempt.batch.expiresAt;
  if (outcome.state === 'done' && expiresAt) context.wakeAt(expiresAt);
  context.announce({ about: 'queue' }, isProgress);
  if (targets.length > 0) context.announce({ about: 'list', connectionId, kind, targets }, isProgress);
}
