import type { BlockFields } from '../blocks/model.ts';
import type { Note } from './records.ts';

/** All that an origin means. The engine asks this, and never tests which origin a batch has. */
interface OriginRules {
  /** Clicks go ahead of bulk work. An `inherited` lane is that of the batch which it follows. */
  lane: 'click' | 'clickIfFew' | 'bulk' | 'inherited';
  /** The blocks that it may lift. Where nobody has reviewed the batch, it may also edit only these. */
  mayLift: 'any' | 'madeByOriginal' | 'expired' | 'madeByLists';
  /** For a click: how old an answer about follows or an account may be, in milliseconds. */
  answerAge?: number;
  /** In bulk, it lifts a block without looking whether another app has edited it. */
  liftsUnseen?: boolean;
  /** Its blocks belong to the list that they came from, or to all the lists that the user follows. */
  owner?: 'list' | 'allLists';
  /** Its actions are follows, which have a daily limit that nothing else may wait for. */
  makesFollows?: boolean;
}

const ORIGIN_RULES = {
  // The popup asks as it opens.
  popup: { lane: 'click', mayLift: 'any', answerAge: 60_000 },
  page: { lane: 'click', mayLift: 'any' },
  manager: { lane: 'clickIfFew', mayLift: 'any', liftsUnseen: true },
  import: { lane: 'bulk', mayLift: 'any', owner: 'list' },
  subscription: { lane: 'bulk', mayLift: 'madeByLists', owner: 'allLists' },
  pileOn: { lane: 'bulk', mayLift: 'any' },
  undo: { lane: 'inherited', mayLift: 'madeByOriginal' },
  expiry: { lane: 'bulk', mayLift: 'expired' },
  followAgain: { lane: 'inherited', mayLift: 'any', makesFollows: true },
} satisfies Record<string, OriginRules>;

/** Who or what asked for a batch. */
export type Origin = keyof typeof ORIGIN_RULES;
export const ORIGINS = Object.keys(ORIGIN_RULES) as Origin[];

export function rulesOf({ origin }: { origin: Origin }): OriginRules {
  return ORIGIN_RULES[origin];
}

export function isByHand(batch: { origin: Origin }): boolean {
  return ['click', 'clickIfFew'].includes(rulesOf(batch).lane);
}

export function isFromList(batch: { origin: Origin }): boolean {
  return rulesOf(batch).owner !== undefined;
}

/** What a new block's note says of the list that made it, if one did. */
export function listOwnership(batch: { origin: Origin; source?: string }, fields: BlockFields): Note['imported'] {
  const { source } = batch;
  const { owner } = rulesOf(batch);
  return owner && source ? { source, fields, ...(owner === 'allLists' && { isSubscribed: true }) } : undefined;
}
