import type { Block } from '../../blocks/model.ts';
import { problemOf } from '../../blocks/problem.ts';
import type { UndoRecord } from '../../store/actions.ts';
import { write } from '../../store/database.ts';
import { isOutdatedNow } from '../imports/subscriptions/automatic.ts';
import { type Job, type Outcome, skipped } from './job.ts';
import { isLiftedSince, isTakenFromLists } from './last-word.ts';

/** An earlier try may have ended follows already, and they may have grown since: both tries' are kept. */
function withRecord(action: UndoRecord, { before, neighbours, loss, lostFollows }: UndoRecord): UndoRecord {
  const both = new Map([...(action.lostFollows ?? []), ...(lostFollows ?? [])].map((one) => [one.id, one]));
  const isUnreadable = lostFollows === undefined && (loss !== undefined || action.lostFollows === undefined);
  return { before, neighbours, loss: loss ?? action.loss, lostFollows: isUnreadable ? undefined : [...both.values()] };
}

/** A list's write may have waited for hours, and its try for several answers. The user or the lists may have moved on. */
async function objectionTo(job: Job, current?: Block): Promise<Outcome | undefined> {
  const { context, batch, action } = job;
  if (batch.isAutomatic && (await isOutdatedNow(context.db, batch, action)))
    return { state: 'cancelled', problem: { code: 'listChanged' } };
  if (current) return (await isTakenFromLists(job, current)) ? skipped('editedSince') : undefined;
  return (await isLiftedSince(job)) ? skipped('liftedSince') : undefined;
}

/** Sends a write, having first stored that it is leaving. Null means that it was cancelled or `heldBack`, and not sent. */
export async function send<Answer>(
  job: Job,
  record: UndoRecord,
  request: () => Promise<Answer>,
): Promise<Answer | null> {
  const { db, now, rightOfWay } = job.context;
  const unsent = job.action;
  const sent = await rightOfWay.inTurn(job.batch.urgent, () =>
    write(db, ['actions'], async (tx) => {
      const marked = { ...unsent, ...withRecord(unsent, record), sentAt: unsent.sentAt ?? now() };
      const stored = await tx.actions.get(marked.id);
      if (stored?.state !== 'waiting' || stored.withdrawn) return null;
      await tx.actions.put(marked);
      return marked;
    }),
  );
  if (!sent) return null;
  // After the mark, so that nothing stored before it is missed.
  job.heldBack = await objectionTo(job, record.before);
  if (job.heldBack) return null;
  job.action = sent;
  try {
    return await request();
  } catch (error) {
    // These refusals come before any change, so there is nothing to reconcile.
    if (['rateLimited', 'signedOut', 'forbidden'].includes(problemOf(error).code)) job.action = unsent;
    throw error;
  }
}
