import type { Problem, ProblemCode } from './problem.ts';

export const CATEGORIES = ['other', 'spam', 'violation', 'legal'] as const;
export type Category = (typeof CATEGORIES)[number];

/** In characters, as Mastodon counts them: code points. */
export const MAX_COMMENT = 1000;

/** In one report. Each costs a request if the server then refuses it. */
export const MAX_POSTS = 50;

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

/** A report on the account of a finished block or mute, or on someone in the evidence. */
export type ReportRequest = Report &
  ({ actionId: string } | { connectionId: string; accountId: string }) & {
    /** When the earlier report left, if the user has been told of one and wants another sent. */
    after?: number;
    /** The words of those rules, to keep. */
    rules?: string[];
    /** It is one of many, so it leaves room in the rate limit for clicks. */
    isBulk?: boolean;
  };

export interface Rule {
  id: string;
  text: string;
}

/** A report that has left. It can be neither listed nor withdrawn. */
export interface Filing {
  sentAt: number;
  /** Absent while the server has not answered, and for good if its answer was lost. */
  isConfirmed?: boolean;
}

/** What a report said, as it is kept with the evidence. */
export type SentReport = Filing & Report & { rules: string[] };

const NO_ANSWER: ProblemCode[] = ['offline', 'unavailable', 'serverError', 'badAnswer', 'unexpected'];

/** Whether a report that failed so is sure not to have been taken. */
export function isRefusal({ code }: Problem): boolean {
  return !NO_ANSWER.includes(code);
}
