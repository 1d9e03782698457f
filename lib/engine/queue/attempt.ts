import type { BlockApi } from '../../api/service.ts';
import type { Block } from '../../blocks/model.ts';
import type { ProblemCode } from '../../blocks/problem.ts';
import type { Question } from '../../blocks/question.ts';
import type { Progress } from '../../store/actions.ts';
import type { Proposal } from '../guards/guard.ts';

/** One try at one action, which is as last stored, plus what this try has learnt. */
export interface Attempt extends Proposal {
  api: BlockApi;
  /** Where writes are sent together: counts this one as added, unless the list would then hold more than `most`. */
  reserveRoom?(most: number): Promise<boolean>;
  /** How it ends, if its write was stopped at the last moment. */
  heldBack?: Outcome;
}

/** What the server is now known to hold for each target; null is no block. */
export type Observed = [target: string, block: Block | null][];

/** How a try ended. */
export type Outcome = Progress & { observed?: Observed };

/** Gives the action back to the queue, unless the user has cancelled it. */
export const NOT_SENT: Outcome = { state: 'waiting' };

export function skipped(code: ProblemCode, observed?: Observed): Outcome {
  return { state: 'skipped', problem: { code }, observed };
}

export function asking(question: Question, observed?: Observed): Outcome {
  return { state: 'asking', question, observed };
}
