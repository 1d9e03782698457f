import type { BlockApi } from '../../api/service.ts';
import type { Block } from '../../blocks/model.ts';
import { type ProblemCode, problemOf } from '../../blocks/problem.ts';
import { write } from '../../store/database.ts';
import type { Action, Batch } from '../../store/records.ts';
import type { Inquiry } from '../guards/follow-loss.ts';
import type { UndoRecord } from '../guards/guard.ts';
import { moved } from './transitions.ts';

/** One try at one action. */
export interface Job extends Inquiry {
  batch: Batch;
  /** As last stored, plus what this try has learnt. */
  action: Action;
  api: BlockApi;
}

/** How a try ended. */
export interface Outcome extends Partial<Action> {
  state: Action['state'];
  /** What the server is now known to hold for each target; null is no block. */
  facts?: [target: string, block: Block | null][];
}

/** Gives the action back to the queue, unless the user has cancelled it. */
export const NOT_SENT: Outcome = { state: 'waiting' };

export function skipped(code: ProblemCode, facts?: Outcome['facts']): Outcome {
  return { state: 'skipped', problem: { code }, facts };
}

/** Any earlier write has been found not to have arrived. What appears while the user thinks is someone else's. */
export function asking(question: Action['question'], facts?: Outcome['facts']): Outcome {
  return { state: 'asking', question, sentAt: undefined, facts };
}

/** An earlier try may have ended follows already, and they may have grown since: both tries' are kept. */
function withRecord(action: Action, { before, loss, lostFollows }: UndoRecord): UndoRecord {
  const both = new Map([...(action.lostFollows ?? []), ...(lostFollows ?? [])].map((one) => [one.id, one]));
  const isUnreadable = lostFollows === undefined && (loss !== undefined || action.lostFollows === undefined);
  return { before, loss: loss ?? action.loss, lostFollows: isUnreadable ? undefined : [...both.values()] };
}

/** Sends a write, having first stored that it is leaving. Null means that the user cancelled, and nothing was sent. */
export async function send<Answer>(
  job: Job,
  record: UndoRecord,
  request: () => Promise<Answer>,
): Promise<Answer | null> {
  const unsent = job.action;
  const sent = moved(job.batch, unsent, { ...withRecord(unsent, record), sentAt: unsent.sentAt ?? job.context.now() });
  const isWanted = await write(job.context.db, ['actions'], async (tx) => {
    const stored = await tx.objectStore('actions').get(sent.id);
    return stored?.state === 'waiting' && !stored.withdrawn && Boolean(await tx.objectStore('actions').put(sent));
  });
  if (!isWanted) return null;
  job.action = sent;
  try {
    return await request();
  } catch (error) {
    // These refusals come before any change, so there is nothing to reconcile.
    if (['rateLimited', 'signedOut', 'forbidden'].includes(problemOf(error).code)) job.action = unsent;
    throw error;
  }
}
