import { type Connection, ownDomains } from '../../blocks/connection.ts';
import { blockableHost } from '../../blocks/handle.ts';
import { type BlockFields, type Kind, NO_LOSS, type Relationship } from '../../blocks/model.ts';
import { reviewImport } from '../../lists/comparing/compare.ts';
import { neverBlockMatcher } from '../../lists/comparing/name-cautions.ts';
import { type Plan, planFor, writesFor } from '../../lists/comparing/plan.ts';
import { isAboutFollower, type Operation, type WriteRequest } from '../../store/actions.ts';
import { countByServer } from './query.ts';
import type { SenderRow } from './rows.ts';

interface Response {
  kind: Kind;
  op: Operation;
  /** Whether it would change anything. Where the relationship is not known, the queue finds out. */
  changes(relationship?: Relationship | null): boolean;
}

/** What can be done about many senders at once. */
export const RESPONSES = {
  block: { kind: 'account', op: 'add', changes: (one) => !one?.blocking },
  mute: { kind: 'mute', op: 'add', changes: (one) => !one?.blocking && !one?.muting },
  removeFollower: { kind: 'account', op: 'removeFollower', changes: (one) => Boolean(one?.loss.followers) },
  rejectRequest: { kind: 'account', op: 'rejectRequest', changes: (one) => one?.hasAsked === true },
} satisfies Record<string, Response>;
export type ResponseName = keyof typeof RESPONSES;

export function affectedBy(name: ResponseName, rows: SenderRow[]): SenderRow[] {
  return rows.filter(({ relationship }) => RESPONSES[name].changes(relationship));
}

interface Reviewed {
  plan: Plan;
  requests: WriteRequest[];
}

/** Puts the rows through the review that lists get. Each request carries consent to just what its row showed. */
export function reviewSenders(
  name: ResponseName,
  rows: SenderRow[],
  { neverBlock, settings }: { neverBlock: string[]; settings?: BlockFields },
): Reviewed {
  const { kind, op } = RESPONSES[name];
  // Two accounts can go by one handle.
  const byHandle = Map.groupBy(rows, ({ profile }) => profile.handle);
  const reviewed = reviewImport({
    kind,
    entries: Array.from(byHandle.keys(), (target, index) => ({ target, line: index + 1 })),
    choices: new Map(Array.from(byHandle.keys(), (target) => [target, true])),
    existing: [],
    defaultSeverity: 'silence',
    settings,
    neverBlock,
    // No tick is consent to a loss that is not known. If there is one, the queue asks.
    followLoss: (target) => (!isAboutFollower(op) && byHandle.get(target)?.[0]?.relationship?.loss) || NO_LOSS,
  });
  const requests = writesFor(reviewed).flatMap((write) =>
    (byHandle.get(write.target) ?? []).map(({ profile }) => ({
      ...write,
      op,
      remoteId: profile.id,
      movedTo: profile.movedTo,
    })),
  );
  return { plan: planFor(reviewed), requests };
}

/** From one server, so many are worth the offer to block it. */
const MANY = 5;
const MOST_OFFERED = 3;

export function crowdedServers(
  rows: SenderRow[],
  connection: Connection,
  neverBlock: string[],
): [domain: string, count: number][] {
  const isProtected = neverBlockMatcher('domain', neverBlock);
  const strangers = rows.filter(({ relationship }) => !relationship?.domainBlocking && !relationship?.isFollowed);
  return countByServer(strangers)
    .filter(([domain, count]) => count >= MANY && blockableHost(domain) && !ownDomains(connection).includes(domain))
    .filter(([domain]) => !isProtected(domain))
    .slice(0, MOST_OFFERED);
}
