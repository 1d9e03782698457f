import type { Block } from './model.ts';
import { HOUR } from './time.ts';

/** Trouble that time may cure, so the queue waits and tries again. */
const PASSING_PROBLEMS = [
  'offline',
  'rateLimited',
  'unavailable',
  'serverError',
  'badAnswer',
  'accountLocked',
] as const;

export const PROBLEM_CODES = [
  ...PASSING_PROBLEMS,
  // The server refused.
  'signedOut',
  'forbidden',
  'notFound',
  'rejected',
  'conflict',
  'redirected',
  'underMilder',
  // The server could not fetch the target from another.
  'remoteDown',
  'postHidden',
  // Palisade refused.
  'invalidTarget',
  'unknownAccount',
  'ownAccount',
  'ownServer',
  'suspendOnly',
  'notOffered',
  'noConnection',
  'listFull',
  'nameTooLong',
  'muteTooLong',
  'unknownPost',
  'noReports',
  'alwaysForwarded',
  'noSubscription',
  'noEvidence',
  'noPolicy',
  'tooManyLists',
  // A suspension waits, so that it can be cancelled.
  'held',
  // There was nothing to do.
  'already',
  'keptAsItWas',
  'covered',
  'notBlocked',
  'notFollower',
  'noRequest',
  'editedSince',
  'nothingToUndo',
  'superseded',
  'timeUp',
  'reportedAlready',
  'forReview',
  'listChanged',
  'liftedSince',
  'neverBlock',
  'forgotten',
  // Connecting.
  'invalidServer',
  'insecureServer',
  'notAServer',
  'invalidToken',
  'needsUser',
  'signInRefused',
  'signInMismatch',
  'otherAccount',
  // This device.
  'storageFull',
  'interrupted',
  'stopped',
  'needsReload',
  'newerData',
  'badMessage',
  'badFile',
  'unexpected',
] as const;
export type ProblemCode = (typeof PROBLEM_CODES)[number];

export interface Wait {
  since?: number;
  retryAt?: number;
}

/** Why something did not happen. Plain data, so that it can be stored and sent in a message. */
export interface Problem extends Wait {
  code: ProblemCode;
  /** The server's own words or the value at fault. For showing, never for branching. */
  detail?: string;
  /** The block in the way, which may be a parent domain's. */
  existing?: Block;
}

/** No rate limit's window is longer. It bounds a wait that was stored without its beginning. */
const LONGEST_WAIT = 25 * HOUR;

/** When a wait ends. One that has yet to begin is over: the clock has been set back. */
export function waitEnd(wait: Wait | undefined, now: number): number {
  const { retryAt = 0, since = retryAt - LONGEST_WAIT } = wait ?? {};
  return since > now ? 0 : retryAt;
}

export class Failure extends Error {
  readonly problem: Problem;

  constructor(code: ProblemCode, more: Omit<Problem, 'code'> = {}) {
    super(more.detail ? `${code}: ${more.detail}` : code);
    this.name = 'Failure';
    this.problem = { ...more, code };
  }
}

export function problemOf(error: unknown): Problem {
  if (error instanceof Failure) return error.problem;
  if ((error as { name?: unknown } | null)?.name === 'QuotaExceededError') return { code: 'storageFull' };
  return { code: 'unexpected', detail: error instanceof Error ? error.message : String(error) };
}

export function isPassing({ code }: Problem): boolean {
  return PASSING_PROBLEMS.some((passing) => passing === code);
}

/** For `.catch()`: turns the named failures into null and lets every other through. */
export function nullOn(...codes: ProblemCode[]): (error: unknown) => null {
  return (error) => {
    if (codes.includes(problemOf(error).code)) return null;
    throw error;
  };
}
