import type { Problem, ProblemCode } from './problem.ts';

export const CATEGORIES = ['other', 'spam', 'violation', 'legal'] as const;
export type Category = (typeof CATEGORIES)[number];

/** In characters, as Mastodon counts them: code points. */
export const MAX_COMMENT = 1000;

/** A report to the moderators. */
export interface Report {
  category: Category;
  /** At least one for a `violation`, and none otherwise. */
  ruleIds: string[];
  postIds: string[];
  comment: string;
  /** Sends a copy to the account's own server. */
  forward: boolean;
}

export interface Rule {
  id: string;
  text: string;
}

/** A report that has left. It can be neither listed nor withdrawn, so this is all that is known of it. */
export interface Filing {
  sentAt: number;
  /** Absent while the server has not answered, and for good if its answer was lost. */
  isConfirmed?: boolean;
}

const NO_ANSWER: ProblemCode[] = ['offline', 'unavailable', 'serverError', 'badAnswer', 'unexpected'];

/** Whether a report that failed so is sure not to have been taken. */
export function isRefusal({ code }: Problem): boolean {
  return !NO_ANSWER.includes(code);
}
