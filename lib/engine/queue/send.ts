import { problemOf } from '../../blocks/problem.ts';
import type { UndoRecord } from '../../store/actions.ts';
import { write } from '../../store/database.ts';
import { joinLosses } from '../notes/edit.ts';
import type { Attempt } from './attempt.ts';
import { checkWrite } from './check-write.ts';

/** Sends a write, having first stored that it is leaving. Null means that it was cancelled or `heldBack`, and not sent. */
export async function send<Answer>(
  attempt: Attempt,
  record: UndoRecord,
  request: () => Promise<Answer>,
): Promise<Answer | null> {
  const { db, now, features } = attempt.context;
  const { batch, action: unsent, since } = attempt;
  const leaving = { batch, action: unsent, current: record.before, since };
  // Ahead of the mark, so that Cancel still stops the write meanwhile.
  await Promise.allSettled(features.map((feature) => feature.beforeWrite?.(leaving)));
  const sent = await attempt.context.inTurn(batch.urgent, () =>
    write(db, ['actions'], async (tx) => {
      const { before, neighbours } = record;
      const marked = { ...unsent, before, neighbours, ...joinLosses(unsent, record), sentAt: unsent.sentAt ?? now() };
      const stored = await tx.actions.get(marked.id);
      if (stored?.state !== 'waiting' || stored.withdrawn) return null;
      await tx.actions.put(marked);
      return marked;
    }),
  );
  if (!sent) return null;
  // The try may have waited for several answers. This comes after the mark, so that nothing stored before it is missed.
  attempt.heldBack = await checkWrite(attempt, record.before, true);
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
