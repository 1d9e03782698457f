import type { BlockApi } from '../../api/service.ts';
import type { Block } from '../../blocks/model.ts';
import type { ProblemCode } from '../../blocks/problem.ts';
import type { Question } from '../../blocks/question.ts';
import type { Progress } from '../../store/actions.ts';
import type { Proposal } from '../guards/guard.ts';

/** One try at one action, which is as last stored, plus what this try has learnt. */
export interface Job extends Proposal {
  api: BlockApi;
  /** How it ends, if its write was stopped at the last moment. */
  heldBack?: Outcome;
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
