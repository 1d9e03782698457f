import type { BlockApi } from '../../api/service.ts';
import type { Block } from '../../blocks/model.ts';
import { type ProblemCode, problemOf } from '../../blocks/problem.ts';
import type { Question } from '../../blocks/question.ts';
import type { Progress, UndoRecord } from '../../store/actions.ts';
import { write } from '../../store/database.ts';
import type { Proposal } from '../guards/guard.ts';

/** One try at one action, which is as last stored, plus what this try has learnt. */
export interface Job extends Proposal {
  api: BlockApi;
}

/** What the server is now known to hold for each target; null is no block. */
export type Facts = [target: string, block: Block | null][];

/** How a try ended. */
export type Outcome = Progress & { facts?: Facts };

/** Gives the action back to the queue, unless the user has cancelled it. */
export const NOT_SENT: Outcome = { state: 'waiting' };

export function skipped(code: ProblemCode, facts?: Facts): Outcome {
  return { state: 'skipped', problem: { code }, facts };
}

export function asking(question: Question, facts?: Facts): Outcome {
  return { state: 'asking', question, facts };
}

/** An earlier try may have ended follows already, and they may have grown since: both tries' are kept. */
function withRecord(action: UndoRecord, { before, neighbours, loss, lostFollows }: UndoRecord): UndoRecord {
  const both = new Map([...(action.lostFollows ?? []), ...(lostFollows ?? [])].map((one) => [one.id, one]));
  const isUnreadable = lostFollows === undefined && (loss !== undefined || action.lostFollows === undefined);
  return { before, neighbours, loss: loss ?? action.loss, lostFollows: isUnreadable ? undefined : [...both.values()] };
}

/** Sends a write, having first stored that it is leaving. Null means that the user cancelled, and nothing was sent. */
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
  job.action = sent;
  try {
    return await request();
  } catch (error) {
    // These refusals come before any change, so there is nothing to reconcile.
    if (['rateLimited', 'signedOut', 'forbidden'].includes(problemOf(error).code)) job.action = unsent;
    throw error;
  }
}
