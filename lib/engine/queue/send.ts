import type { Block } from '../../blocks/model.ts';
import { problemOf } from '../../blocks/problem.ts';
import { isOutdatedNow } from '../../features/subscriptions/automatic.ts';
import { isLiftedSince, isTakenFromLists } from '../../features/subscriptions/overrides.ts';
import type { UndoRecord } from '../../store/actions.ts';
import { write } from '../../store/database.ts';
import { type Attempt, type Outcome, skipped } from './attempt.ts';

/** An earlier try may have ended follows already, and they may have grown since: both tries' are kept. */
function withRecord(action: UndoRecord, { before, neighbours, loss, lostFollows }: UndoRecord): UndoRecord {
  const both = new Map([...(action.lostFollows ?? []), ...(lostFollows ?? [])].map((one) => [one.id, one]));
  const isUnreadable = lostFollows === undefined && (loss !== undefined || action.lostFollows === undefined);
  return { before, neighbours, loss: loss ?? action.loss, lostFollows: isUnreadable ? undefined : [...both.values()] };
}

/** A list's write may have waited for hours, and its try for several answers. The user or the lists may have moved on. */
async function objectionTo(attempt: Attempt, current?: Block): Promise<Outcome | undefined> {
  const { context, batch, action } = attempt;
  if (batch.isAutomatic && (await isOutdatedNow(context.db, batch, action)))
    return { state: 'cancelled', problem: { code: 'listChanged' } };
  if (current) return (await isTakenFromLists(attempt, current)) ? skipped('editedSince') : undefined;
  return (await isLiftedSince(attempt)) ? skipped('liftedSince') : undefined;
}

/** Sends a write, having first stored that it is leaving. Null means that it was cancelled or `heldBack`, and not sent. */
export async function send<Answer>(
  attempt: Attempt,
  record: UndoRecord,
  request: () => Promise<Answer>,
): Promise<Answer | null> {
  const { db, now, priority } = attempt.context;
  const unsent = attempt.action;
  const sent = await priority.inTurn(attempt.batch.urgent, () =>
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
  attempt.heldBack = await objectionTo(attempt, record.before);
  if (attempt.heldBack) return null;
  attempt.action = sent;
  try {
    return await request();
  } catch (error) {
    // These refusals come before any change, so there is nothing to reconcile.
    if (['rateLimited', 'signedOut', 'forbidden'].includes(problemOf(error).code)) attempt.action = unsent;
    throw error;
  }
}
