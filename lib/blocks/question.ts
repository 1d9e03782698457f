import { type FollowLoss, LOSS_SIDES, type Loss } from './model.ts';
import { isRecent } from './time.ts';

/** Those that follow from a target's name alone. */
const NAME_WARNINGS = [
  'bridge',
  'ownBridge',
  'publicSuffix',
  'mailProvider',
  'mailHost',
  'popularSite',
  'sharedSite',
] as const;
export type NameWarning = (typeof NAME_WARNINGS)[number];

export const WARNINGS = [
  ...NAME_WARNINGS,
  'suspend',
  'guessedDomain',
  'otherDomain',
  'otherConnection',
  'oldExpiry',
  'editWaiting',
] as const;
export type Warning = (typeof WARNINGS)[number];

/** What a block would cost. Put to the user it is a question; accepted, it is their consent. */
export interface Question {
  warnings: Warning[];
  /** The user's own follows that would end. Absent when none would. */
  loss?: Loss;
  /** Everyone's follows on the server, for a suspension. Absent if they could not be counted. */
  serverLoss?: FollowLoss;
  /** When a review counted `serverLoss`. While that is fresh, the queue does not count again. */
  countedAt?: number;
}

/** Every member's follows that a suspension would end, and when they were counted. */
export type MemberCount = Required<Pick<Question, 'serverLoss' | 'countedAt'>>;

const COUNT_LIFETIME = 600_000;

export function isFresh({ countedAt }: Pick<Question, 'countedAt'>, now: number): boolean {
  return countedAt !== undefined && isRecent(countedAt, COUNT_LIFETIME, now);
}

export function endsFollows(loss: Question['loss']): boolean {
  return loss === 'unknown' || (loss !== undefined && LOSS_SIDES.some((side) => loss[side]));
}

export function isWithin(loss: FollowLoss, agreed: FollowLoss): boolean {
  return LOSS_SIDES.every((side) => (loss[side] ?? 0) <= (agreed[side] ?? 0));
}

/** Whether what the user agreed to covers the cost now. Agreeing to an unknown loss covers any. */
export function isAgreed(question: Question, consent: Question = { warnings: [] }): boolean {
  if (!question.warnings.every((warning) => consent.warnings.includes(warning))) return false;
  const { loss } = question;
  if (loss === undefined || !endsFollows(loss) || consent.loss === 'unknown') return true;
  if (loss === 'unknown' || consent.loss === undefined) return false;
  return isWithin(loss, consent.loss);
}
