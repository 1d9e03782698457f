import { type Problem, problemOf } from '../../../blocks/problem.ts';
import { isOutOfProportion } from '../../../lists/comparing/agreement.ts';
import { ListError } from '../../../lists/error.ts';
import { type Writing, write } from '../../../store/database.ts';
import type { Subscription } from '../../../store/subscription-records.ts';
import { poolKey } from '../../../store/subscriptions.ts';
import type { Context } from '../../context.ts';
import { isAutomatic } from './automatic.ts';
import { compareEdition, type Difference } from './edition.ts';
import { type Fetched, fetchList } from './fetch-list.ts';
import { type Due, packMarks, unpackMarks } from './marks.ts';

const HOUR = 3_600_000;
const DAY = 24 * HOUR;
/** A browser that has just started is often offline, so on its first day of silence a host is tried again soon. */
export const CHECK_RETRY = HOUR;

export type Answer = Fetched | { problem: Problem };

function problemIn(error: unknown): Problem {
  return error instanceof ListError ? { code: 'badFile', detail: error.message } : problemOf(error);
}

/** With `isTrusted`, a version that was in doubt is read again. */
export function ask(context: Context, { url, seen }: Subscription, isTrusted: boolean): Promise<Answer> {
  return fetchList(context, url, isTrusted ? undefined : seen).catch((error: unknown) => ({
    problem: problemIn(error),
  }));
}

function afterFailure({ failure, seen }: Subscription, problem: Problem, now: number): Partial<Subscription> {
  const since = failure?.since ?? now;
  return {
    failure: { problem, since, at: now },
    // The dataset may name another snapshot by now.
    seen: seen?.snapshotUrl ? undefined : seen,
    nextCheckAt: now + (problem.code === 'offline' && now - since < DAY ? CHECK_RETRY : DAY),
  };
}

async function storeEdition(
  tx: Writing<'editions' | 'pools' | 'poolMarks'>,
  subscription: Subscription,
  { shards, named, dropped }: Difference,
  mayAct: boolean,
): Promise<void> {
  const { id, connectionId, edition } = subscription;
  const [pool, stored] = await Promise.all([
    tx.pools.get(poolKey(subscription)),
    tx.poolMarks.get(poolKey(subscription)),
    ...Array.from(shards, ([index, lines]) => tx.editions.put({ connectionId, subscriptionId: id, index, lines })),
  ]);
  if (!pool || named.length + dropped.length === 0) return;
  const marks = unpackMarks(stored);
  function mark(target: string, change: Due['change']): void {
    if (mayAct) marks.due.set(target, { subscriptionId: id, change });
    // A withdrawal that only suggests must not pass for another list's.
    else if (change === 'dropped' || !marks.due.has(target) || marks.due.get(target)?.subscriptionId === id)
      marks.due.set(target, {});
  }
  for (const target of named) mark(target, edition ? 'named' : 'first');
  for (const target of dropped) mark(target, 'dropped');
  const isAdopting = !edition && subscription.importedAs !== undefined;
  await Promise.all([
    tx.poolMarks.put(packMarks(pool, marks)),
    tx.pools.put({ ...pool, backlog: isAdopting ? 'all' : (pool.backlog ?? 'due'), retryAt: undefined }),
  ]);
}

/** Stores what a check found. Nothing but the list's own record changes, unless it has a sound new version. */
export async function record(context: Context, asked: Subscription, answer: Answer, isTrusted: boolean): Promise<void> {
  const { db } = context;
  const list = 'list' in answer ? answer.list : undefined;
  const found =
    list && (await compareEdition(db, asked, list).catch((error: unknown) => ({ problem: problemIn(error) })));
  const now = context.now();

  await write(db, ['subscriptions', 'editions', 'pools', 'poolMarks'], async (tx) => {
    const subscription = await tx.subscriptions.get(asked.id);
    // One made anew for the same address has none of the rows that an answer of "not modified" speaks of.
    if (subscription?.createdAt !== asked.createdAt) return;
    const amend = (change: Partial<Subscription>): Promise<unknown> =>
      tx.subscriptions.put({ ...subscription, ...change });
    if ('problem' in answer) return amend(afterFailure(subscription, answer.problem, now));
    if (found && 'problem' in found) return amend(afterFailure(subscription, found.problem, now));

    const read = { seen: answer.seen, checkedAt: now, nextCheckAt: now + DAY, failure: undefined };
    if (!found) return amend(read);
    const { edition, doubt } = subscription;
    const [lost, gained] = [found.dropped.length, found.gained];
    if (edition && !isTrusted && isOutOfProportion(edition.rows, lost, gained))
      return amend({ ...read, doubt: { at: doubt?.at ?? now, lost, gained } });
    const isChanged = found.named.length + lost > 0;
    await Promise.all([
      storeEdition(tx, subscription, found, isAutomatic(subscription) && !isTrusted),
      amend({
        ...read,
        doubt: undefined,
        edition: { ...found.edition, readAt: isChanged || !edition ? now : edition.readAt },
      }),
    ]);
  });
  context.announce({ about: 'subscriptions' });
}
