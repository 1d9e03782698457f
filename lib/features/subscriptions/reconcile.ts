import { Failure, type Problem, problemOf } from '../../blocks/problem.ts';
import type { Context } from '../../engine/context.ts';
import type { Engine } from '../../engine/index.ts';
import { actionsIn, withBatch } from '../../engine/queue/controls.ts';
import { isInDoubt, type Move, moveAll, withdrawal } from '../../engine/queue/transitions.ts';
import { canTick, type ReviewRow } from '../../lists/comparing/compare.ts';
import { writesFor } from '../../lists/comparing/plan.ts';
import type { Action } from '../../store/actions.ts';
import { CHUNK, slices } from '../../store/bulk-jobs.ts';
import { write } from '../../store/database.ts';
import { isOfList, wholeList } from '../../store/queries.ts';
import type { ListKey } from '../../store/records.ts';
import type { SubscriptionGroup } from '../../store/subscription-records.ts';
import { groupKey, sourceOf } from '../../store/subscriptions.ts';
import { automaticChanges, automaticRows, outdatedActions } from './automatic.ts';
import { type Facts, type GroupState, readFacts, readGroupState } from './facts.ts';
import { type Marks, packMarks } from './marks.ts';
import { evaluate, propose, setAsideIn, suggestionsIn } from './proposals.ts';

/** Changes to a list of blocks come in bursts, and are evaluated together. */
export const SETTLING_TIME = 1000;
const UNPACKING_RETRY = 1000;
const RETRY = 5 * 60_000;
/** A longer list is not read whole before each withdrawal. Its full syncs, a few a day, must do. */
const MOST_READ_WHOLE = 2000;

/** Stores a change to a group and its marks, unless the user has signed out. */
export async function amendGroup(
  context: Context,
  list: ListKey,
  change: (group: SubscriptionGroup) => Partial<SubscriptionGroup>,
  marks?: Marks,
): Promise<void> {
  await write(context.db, ['subscriptionGroups', 'groupMarks'], async (tx) => {
    const group = await tx.subscriptionGroups.get(groupKey(list));
    if (group)
      await Promise.all([
        tx.subscriptionGroups.put({ ...group, ...change(group) }),
        marks && tx.groupMarks.put(packMarks(list, marks)),
      ]);
  });
  context.announce({ about: 'subscriptions' });
}

/** The rows of a large batch cannot be found by target until it is unpacked. */
async function isUnpacking({ db }: Context, list: ListKey): Promise<boolean> {
  return (await db.getAll('bulkJobs')).some((job) => job.type === 'batch' && job.isAccepted && isOfList(job, list));
}

/** What the user has blocked or lifted in another app must be known before a list acts. */
async function catchUp(engine: Engine, state: GroupState): Promise<void> {
  const { db } = engine.context;
  const { group } = state;
  const changes = [...automaticChanges({ ...state, trueName: (target) => target }).values()];
  const isSynced = (await db.get('syncs', groupKey(group)))?.completedAt !== undefined;
  if (changes.length === 0 && isSynced) return;
  const withdraws = changes.some(({ change }) => change === 'dropped');
  const isWhole = !isSynced || (withdraws && (await db.count('blocks', wholeList(group))) <= MOST_READ_WHOLE);
  const problem = await engine.sync(group.connectionId, isWhole ? 'full' : 'quick', group.kind);
  if (problem) throw new Failure(problem.code, problem);
}

/** Later tries overwrite the problem, and a group must not take its own withdrawal for the user's. */
function listWithdrawal(action: Action): Move {
  const problem = { code: 'listChanged' } as const;
  if (!isInDoubt(action)) return withdrawal(action, problem);
  return { state: 'waiting', withdrawn: action.withdrawn || problem.code, problem };
}

export async function withdrawActions(context: Context, actions: Action[]): Promise<void> {
  for (const [batchId, some] of Map.groupBy(actions, (action) => action.batchId)) {
    const ids = some.map(({ id }) => id);
    for (const actionIds of slices(ids, CHUNK)) {
      await withBatch(context, batchId, async (tx, batch) => {
        const open = await actionsIn(tx, { batchId, actionIds }, ['waiting', 'asking']);
        await moveAll(tx, batch, open, listWithdrawal);
      });
    }
  }
}

/** Brings the marks in step with what was evaluated. The targets in `unsettled` will be evaluated again. */
function updateMarks(facts: Facts, suggested: ReviewRow[], unsettled: Set<string>): void {
  const { group, marks, listings, existing, open, trueName } = facts;
  marks.suggested = new Set(suggested.map(({ target }) => target));
  for (const target of marks.due.keys()) if (!unsettled.has(trueName(target))) marks.due.delete(target);
  // Work in the queue hides a suggestion, and nothing tells the group if another's is cancelled.
  for (const [target, actions] of open) {
    const isHidden = listings.has(target) || existing.get(target)?.fromSource;
    if (isHidden && !marks.due.has(target) && actions.some(({ batchId }) => !group.batchIds.includes(batchId)))
      marks.due.set(target, {});
  }
  // Each of these was said of a state of things that is over.
  for (const target of existing.keys()) if (marks.dismissed.get(target) === 'add') marks.dismissed.delete(target);
  for (const target of marks.kept) if (!existing.has(target) && !open.has(target)) marks.kept.delete(target);
}

function finishedIn({ group, batches }: GroupState): string[] {
  return group.batchIds.filter((id) => !batches.some((batch) => batch.id === id && (batch.openOn || batch.underway)));
}

/** The facts, once the writes that they outdate have been withdrawn. */
async function readSettledFacts(context: Context, list: ListKey): Promise<Facts> {
  const { db } = context;
  const state = await readGroupState(db, list);
  const facts = await readFacts(db, state, await context.load.suffixes());
  const outdated = outdatedActions(facts);
  await withdrawActions(context, outdated);
  // A row that the user cancelled between these reads would be neither open nor dismissed, and so be sent again.
  const latest = await Promise.all(state.batches.map(({ id }) => db.get('batches', id)));
  const isBehind = state.batches.some(({ counts }, at) => (latest[at]?.counts.cancelled ?? 0) > counts.cancelled);
  return outdated.length > 0 || isBehind ? readSettledFacts(context, list) : facts;
}

async function evaluateChanges(engine: Engine, list: ListKey): Promise<void> {
  const { context } = engine;
  await catchUp(engine, await readGroupState(context.db, list));
  const facts = await readSettledFacts(context, list);
  const { group, marks, subscriptions } = facts;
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
    await engine.submit({ ...list, origin: 'subscription', isAutomatic: true, source, requests });
  }

  // A parent that was sent may yet be held back, and would then cover nothing.
  const covered = rows.filter(({ coveredBy = '' }) => sent.has(coveredBy)).map(({ target }) => target);
  const suggested = suggestionsIn(facts, proposals).filter(({ target }) => !sent.has(target));
  updateMarks(facts, suggested, new Set([...facts.open.keys(), ...covered]));
  const setAside = evaluate(facts, setAsideIn(proposals)).filter(canTick).length || undefined;
  const retryAt = marks.due.size > 0 ? context.now() + RETRY : undefined;
  if (retryAt) context.wakeAt(retryAt);
  await amendGroup(
    context,
    list,
    (latest) => {
      const batchIds = latest.batchIds.filter((id) => !finished.includes(id));
      // A review may have been sent meanwhile.
      const hasNewBatch = latest.batchIds.length > group.batchIds.length + Math.min(1, sent.size);
      const backlog = hasNewBatch || retryAt ? 'all' : undefined;
      const count = (latest.touched?.count ?? 0) - (group.touched?.count ?? 0);
      const since = count > 0 ? { count } : undefined;
      if (since) context.wakeAt(context.now() + SETTLING_TIME);
      const counts = { suggestions: marks.suggested.size, setAside };
      return {
        batchIds,
        backlog,
        touched: since,
        since: retryAt && context.now(),
        retryAt,
        problem: undefined,
        ...counts,
      };
    },
    marks,
  );
}

/**
 * Compares a group's lists with the user's blocks. It sends what may go unasked and counts the rest as suggestions.
 * Stopped at any point, it can be run again.
 */
export async function reconcile(engine: Engine, { connectionId, kind }: ListKey): Promise<void> {
  const { context } = engine;
  const list = { connectionId, kind };
  const putOff = (retryAt: number, problem?: Problem): Promise<void> => {
    context.wakeAt(retryAt);
    return amendGroup(context, list, () => ({ since: context.now(), retryAt, problem, backlog: 'all' }));
  };
  if (await isUnpacking(context, list)) return putOff(context.now() + UNPACKING_RETRY);
  await evaluateChanges(engine, list).catch((error: unknown) => {
    const problem = problemOf(error);
    return putOff(problem.retryAt ?? context.now() + RETRY, problem);
  });
}
