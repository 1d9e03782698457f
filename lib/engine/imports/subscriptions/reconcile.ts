import { Failure, type Problem, problemOf } from '../../../blocks/problem.ts';
import { writesFor } from '../../../lists/comparing/plan.ts';
import type { Action, Submission } from '../../../store/actions.ts';
import { PIECE, slices } from '../../../store/chores.ts';
import { write } from '../../../store/database.ts';
import { hasMoreBlocks, readAll } from '../../../store/large-reads.ts';
import { wholeBatch } from '../../../store/queries.ts';
import type { ListKey } from '../../../store/records.ts';
import type { Pool } from '../../../store/subscription-records.ts';
import { isOfList, poolKey, sourceOf } from '../../../store/subscriptions.ts';
import type { Context } from '../../context.ts';
import { actionsIn, withBatch } from '../../queue/controls.ts';
import { moveAll, withdrawal } from '../../queue/transitions.ts';
import type { Depth } from '../../sync/syncer.ts';
import { automaticChanges, automaticRows, outdatedActions } from './automatic.ts';
import { type Facts, type PoolState, readFacts, readPoolState } from './facts.ts';
import { type Marks, packMarks } from './marks.ts';
import { propose, suggestionsIn } from './proposals.ts';
import { SETTLING_TIME } from './touch.ts';

const UNPACKING_RETRY = 1000;
const RETRY = 5 * 60_000;
/** A longer list is not read whole before each withdrawal. Its full syncs, a few a day, must do. */
const MOST_READ_WHOLE = 2000;

/** What a pool needs of the rest of the engine. */
export interface Hands {
  submit(submission: Submission): Promise<string>;
  sync(list: ListKey, depth: Depth): Promise<Problem | undefined>;
}

/** Stores a change to a pool and its marks, unless the user has signed out. */
export async function amendPool(
  context: Context,
  list: ListKey,
  change: (pool: Pool) => Partial<Pool>,
  marks?: Marks,
): Promise<void> {
  await write(context.db, ['pools', 'poolMarks'], async (tx) => {
    const pool = await tx.pools.get(poolKey(list));
    if (pool)
      await Promise.all([
        tx.pools.put({ ...pool, ...change(pool) }),
        marks && tx.poolMarks.put(packMarks(list, marks)),
      ]);
  });
  context.announce({ about: 'subscriptions' });
}

/** The rows of a large batch cannot be found by target until it is unpacked. */
async function isUnpacking({ db }: Context, list: ListKey): Promise<boolean> {
  return (await db.getAll('chores')).some(
    (chore) => chore.type === 'batch' && chore.isAccepted && isOfList(chore, list),
  );
}

/** What the user has blocked or lifted in another app must be known before a list acts. */
async function catchUp({ db }: Context, hands: Hands, state: PoolState): Promise<void> {
  const { pool } = state;
  const changes = [...automaticChanges({ ...state, trueName: (target) => target }).values()];
  const isSynced = (await db.get('syncs', poolKey(pool)))?.completedAt !== undefined;
  if (changes.length === 0 && isSynced) return;
  const withdraws = changes.some(({ change }) => change === 'dropped');
  const isWhole = !isSynced || (withdraws && !(await hasMoreBlocks(db, pool, MOST_READ_WHOLE)));
  const problem = await hands.sync(pool, isWhole ? 'full' : 'quick');
  if (problem) throw new Failure(problem.code, problem);
}

export async function callOff(context: Context, actions: Action[]): Promise<void> {
  for (const [batchId, some] of Map.groupBy(actions, (action) => action.batchId)) {
    for (const actionIds of slices(
      some.map(({ id }) => id),
      PIECE,
    )) {
      await context.rightOfWay.giveWay();
      await withBatch(context, batchId, async (tx, batch) => {
        const open = await actionsIn(tx, { batchId, actionIds }, ['waiting', 'asking']);
        await moveAll(tx, batch, open, (action) => withdrawal(action, { code: 'listChanged' }));
      });
    }
  }
}

/** Brings the marks in step with what was weighed. The targets in `unsettled` will be weighed again. */
function remark(facts: Facts, suggested: string[], unsettled: Set<string>): void {
  const { pool, marks, scope, listings, existing, open, trueName } = facts;
  const isWeighed = (target: string): boolean => !scope || scope.has(trueName(target));
  for (const target of marks.suggested) if (isWeighed(target)) marks.suggested.delete(target);
  for (const target of suggested) marks.suggested.add(target);
  for (const target of marks.due.keys()) if (!unsettled.has(trueName(target))) marks.due.delete(target);
  // Work in the queue hides a suggestion, and nothing tells the pool if another's is cancelled.
  for (const [target, actions] of open) {
    const isHidden = listings.has(target) || existing.get(target)?.fromSource;
    if (isHidden && !marks.due.has(target) && actions.some(({ batchId }) => !pool.batchIds.includes(batchId)))
      marks.due.set(target, {});
  }
  // Each of these was said of a state of things that is over.
  for (const target of existing.keys()) if (marks.dismissed.get(target) === 'add') marks.dismissed.delete(target);
  for (const target of marks.kept)
    if (isWeighed(target) && !existing.has(target) && !open.has(target)) marks.kept.delete(target);
}

function finishedIn({ pool, batches }: PoolState): string[] {
  return pool.batchIds.filter((id) => !batches.some((batch) => batch.id === id && (batch.openOn || batch.underway)));
}

/** The targets that are still to be weighed. Undefined for all. */
async function readBacklog({ db, rightOfWay }: Context, state: PoolState): Promise<string[] | undefined> {
  const { backlog, touched: { count, targets } = { count: 0, targets: [] } } = state.pool;
  if (backlog === 'all' || count > targets.length) return undefined;
  const ended = await Promise.all(
    finishedIn(state).map((id) => readAll(db, 'actions', wholeBatch(id), rightOfWay.giveWay)),
  );
  return [...state.marks.due.keys(), ...targets, ...ended.flat().map(({ target }) => target)];
}

/** The facts, once the writes that they outdate have been called off. */
async function readSettledFacts(context: Context, list: ListKey): Promise<Facts> {
  const { db, rightOfWay } = context;
  await rightOfWay.giveWay();
  const state = await readPoolState(db, list);
  const facts = await readFacts(db, state, await readBacklog(context, state), rightOfWay.giveWay);
  const outdated = outdatedActions(facts);
  await callOff(context, outdated);
  // A row that the user cancelled between these reads would be neither open nor dismissed, and so be sent again.
  const latest = await Promise.all(state.batches.map(({ id }) => db.get('batches', id)));
  const isBehind = state.batches.some(({ counts }, at) => (latest[at]?.counts.cancelled ?? 0) > counts.cancelled);
  return outdated.length > 0 || isBehind ? readSettledFacts(context, list) : facts;
}

async function weighChanges(context: Context, hands: Hands, list: ListKey): Promise<void> {
  await catchUp(context, hands, await readPoolState(context.db, list));
  const facts = await readSettledFacts(context, list);
  const { pool, marks, subscriptions } = facts;
  const finished = finishedIn(facts);
  const proposals = propose(facts);
  const rows = automaticRows(facts, proposals);
  const requests = writesFor(rows);
  const sent = new Set(requests.map(({ target }) => target));
  if (requests.length > 0) {
    const changes = automaticChanges(facts);
    const ids = new Set(requests.map(({ target }) => changes.get(target)?.subscriptionId));
    const causes = subscriptions.filter(({ id }) => ids.has(id));
    const source = sourceOf(causes.length > 0 ? causes : subscriptions);
    await hands.submit({ ...list, origin: 'subscription', isAutomatic: true, source, requests });
  }

  // A parent that was sent may yet be held back, and would then cover nothing.
  const covered = rows.filter(({ coveredBy = '' }) => sent.has(coveredBy)).map(({ target }) => target);
  const suggested = suggestionsIn(facts, proposals).filter(({ target }) => !sent.has(target));
  remark(
    facts,
    suggested.map(({ target }) => target),
    new Set([...facts.open.keys(), ...covered]),
  );
  const retryAt = marks.due.size > 0 ? context.now() + RETRY : undefined;
  if (retryAt) context.wakeAt(retryAt);
  await amendPool(
    context,
    list,
    (latest) => {
      const batchIds = latest.batchIds.filter((id) => !finished.includes(id));
      // A review may have been sent meanwhile.
      const isOvertaken = latest.batchIds.length > pool.batchIds.length + Math.min(1, sent.size);
      const backlog = isOvertaken ? 'all' : retryAt ? 'due' : undefined;
      const count = (latest.touched?.count ?? 0) - (pool.touched?.count ?? 0);
      const since = latest.touched && count > 0 ? { count, targets: latest.touched.targets.slice(-count) } : undefined;
      if (since) context.wakeAt(context.now() + SETTLING_TIME);
      return { batchIds, backlog, touched: since, retryAt, problem: undefined, suggestions: marks.suggested.size };
    },
    marks,
  );
}

/**
 * Weighs what has changed in a pool's lists, and the targets that others have touched. It sends what may go unasked
 * and counts the rest as suggestions. Stopped at any point, it can be run again.
 */
export async function reconcile(context: Context, hands: Hands, { connectionId, kind }: ListKey): Promise<void> {
  const list = { connectionId, kind };
  const putOff = (retryAt: number, problem?: Problem): Promise<void> => {
    context.wakeAt(retryAt);
    return amendPool(context, list, ({ backlog }) => ({
      retryAt,
      problem,
      backlog: backlog ?? 'due',
    }));
  };
  if (await isUnpacking(context, list)) return putOff(context.now() + UNPACKING_RETRY);
  await weighChanges(context, hands, list).catch((error: unknown) => {
    const problem = problemOf(error);
    return putOff(problem.retryAt ?? context.now() + RETRY, problem);
  });
}
