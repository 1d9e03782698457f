import { domainOfHandle } from '../../blocks/handle.ts';
import { lossOf, NO_LOSS, type Relationship } from '../../blocks/model.ts';
import type { Sender } from '../../blocks/senders.ts';
import { KIND_RULES, namesAccount } from '../../kinds/index.ts';
import { neverBlockMatcher } from '../../lists/comparing/name-cautions.ts';
import { type Action, problemIn } from '../../store/actions.ts';
import type { Database } from '../../store/database.ts';
import { isFromList } from '../../store/origins.ts';
import { readActions, readOpenBatches, readRecentBatches } from '../../store/queries.ts';

const RECENT = 200;

/** A sender as things stand now. */
export interface SenderRow extends Sender {
  /** Something about them is still in the queue. */
  isWaiting: boolean;
  isNeverBlock: boolean;
}

/** What the queue has done since `since`, or is still doing, by target and in the order asked. */
export interface Changes {
  /** Early enough to take in the batches that were open, so that they still count once they have ended. */
  since: number;
  byTarget: Map<string, Action[]>;
}

/** To ask the server again would spend the rate limit that the work itself needs. */
export async function readChanges(db: Database, connectionId: string, from: number): Promise<Changes> {
  const [open, recent] = await Promise.all([readOpenBatches(db, connectionId), readRecentBatches(db, RECENT)]);
  const since = Math.min(from, ...open.map(({ createdAt }) => createdAt));
  const batches = recent
    .filter((batch) => batch.connectionId === connectionId && batch.createdAt >= since)
    .filter((batch) => KIND_RULES[batch.kind].foldsPosts && !isFromList(batch) && batch.source === undefined)
    .reverse();
  const actions = (await Promise.all(batches.map(({ id }) => readActions(db, id)))).flat();
  return { since, byTarget: Map.groupBy(actions, ({ target }) => target) };
}

function after(was: Relationship, action: Action): Relationship {
  const { op, kind, state } = action;
  if (
    state !== 'done' &&
    !['already', 'notBlocked', 'notFollower', 'noRequest'].includes(problemIn(action)?.code ?? '')
  )
    return was;
  const withSides = (sides: Partial<Relationship['loss']>): Relationship['loss'] =>
    lossOf((side) => sides[side] ?? was.loss[side]);
  if (op === 'removeFollower') return { ...was, loss: withSides({ followers: 0 }) };
  if (op === 'rejectRequest') return { ...was, hasAsked: false, loss: withSides({ requests: 0 }) };
  if (op === 'follow' || op === 'unfollow')
    return { ...was, isFollowed: op === 'follow', loss: withSides({ following: Number(op === 'follow') }) };
  const { shownAs = 'domainBlocking', cost } = KIND_RULES[kind];
  const ended = op === 'add' && cost && namesAccount(kind) && { isFollowed: false, hasAsked: false, loss: NO_LOSS };
  return { ...was, [shownAs]: op !== 'remove', ...ended };
}

export function rowsOf(senders: Sender[], changes: Changes | undefined, neverBlock: string[]): SenderRow[] {
  const isProtected = neverBlockMatcher('account', neverBlock);
  return senders.map((sender) => {
    const { handle } = sender.profile;
    const actions = [handle, domainOfHandle(handle)].flatMap((target) => changes?.byTarget.get(target) ?? []);
    return {
      ...sender,
      relationship: sender.relationship && actions.reduce(after, sender.relationship),
      isWaiting: actions.some(({ state }) => state === 'waiting' || state === 'asking'),
      isNeverBlock: isProtected(handle),
    };
  });
}

/** Why Select all leaves a row out. */
export function whySpared({
  relationship,
  isNeverBlock,
}: SenderRow): 'followed' | 'unknown' | 'neverBlock' | undefined {
  if (!relationship) return 'unknown';
  return relationship.isFollowed ? 'followed' : isNeverBlock ? 'neverBlock' : undefined;
}
