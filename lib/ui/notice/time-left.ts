import { type Server, serverOf } from '../../api/servers.ts';
import type { Connection } from '../../blocks/connection.ts';
import { estimateDuration } from '../../blocks/pace.ts';
import { isFresh } from '../../blocks/question.ts';
import { endsByItself, KIND_RULES, namesAccount } from '../../kinds/index.ts';
import type { Batch } from '../../store/actions.ts';
import type { Database } from '../../store/database.ts';
import { rulesOf } from '../../store/origins.ts';
import { readOpenBatches, sizeOf } from '../../store/queries.ts';

/** What some work will spend of each of a server's limits. */
export type Spending = Record<keyof Server['limits'], number>;

/** Until a batch has been through this many rows, the guess counts for more than what they took. */
const WEIGHT_OF_GUESS = 10;

/**
 * An account is looked up, fetched and blocked, and may have its notifications read. One that was gathered shares all
 * but the block. A follow is checked, made and put on a list. Rows that are sent together share one read and one write.
 */
function guessPerRow({ kind, origin }: Pick<Batch, 'kind' | 'origin'>): number {
  const { sentTogether } = KIND_RULES[kind];
  if (sentTogether) return 2 / sentTogether;
  if (!namesAccount(kind) || origin === 'undo') return 1;
  const { isGathered, savesEvidence } = rulesOf({ origin });
  if (isGathered) return 1.05;
  return savesEvidence ? 4 : 3;
}

export function spendingOf(batch: Pick<Batch, 'kind' | 'origin'>, rows: number, perRow = guessPerRow(batch)): Spending {
  const isFollowing = rulesOf(batch).makesFollows;
  return {
    requests: Math.ceil(rows * perRow),
    follows: isFollowing ? rows : 0,
    blocks: !isFollowing && KIND_RULES[batch.kind].shownAs === 'blocking' ? rows : 0,
    mutes: !isFollowing && endsByItself(batch.kind) ? rows : 0,
  };
}

function restOf(batch: Batch): Spending {
  const { counts, requests } = batch;
  const guess = guessPerRow(batch);
  const tried = requests ? sizeOf(batch) - counts.waiting - counts.cancelled : 0;
  return spendingOf(batch, counts.waiting, ((requests ?? 0) + guess * WEIGHT_OF_GUESS) / (tried + WEIGHT_OF_GUESS));
}

async function durationOf(db: Database, connection: Connection, work: Spending[]): Promise<number> {
  const pace = await db.get('paces', connection.id);
  const { limits } = serverOf(connection);
  const times = (['requests', 'blocks', 'mutes', 'follows'] as const).map((name) => {
    const amount = work.reduce((sum, spending) => sum + spending[name], 0);
    return limits[name] && amount > 0 ? estimateDuration(amount, limits[name], pace, Date.now()) : 0;
  });
  return Math.max(...times);
}

async function readRunning(db: Database, { id }: Connection): Promise<Batch[]> {
  return (await readOpenBatches(db, id)).filter(({ urgent, paused }) => !urgent && !paused);
}

/** Follows that wait for tomorrow's limit hold up nothing else. */
function restAhead(batches: Batch[]): Spending[] {
  return batches.filter((batch) => !rulesOf(batch).makesFollows).map(restOf);
}

/** Roughly how long new work would take, behind what is running, in milliseconds. */
export async function timeFor(db: Database, connection: Connection, work: Spending[]): Promise<number> {
  return durationOf(db, connection, [...restAhead(await readRunning(db, connection)), ...work]);
}

/** The counts of members' follows that will be too old when their rows' turn comes, and so be made again. */
export async function recountsFor(
  db: Database,
  connection: Connection,
  counted: [position: number, countedAt: number][],
): Promise<Spending> {
  const [pace, running] = await Promise.all([db.get('paces', connection.id), readRunning(db, connection)]);
  const ahead = restAhead(running).reduce((sum, { requests }) => sum + requests, 0);
  const { limits } = serverOf(connection);
  const now = Date.now();
  let requests = 0;
  for (const [position, countedAt] of counted) {
    const wait = estimateDuration(ahead + position + requests + 1, limits.requests, pace, now);
    if (!isFresh({ countedAt }, now + wait)) requests += 1;
  }
  return { requests, follows: 0, blocks: 0, mutes: 0 };
}

/** Roughly how long until this batch has ended, behind those ahead of it. */
export async function timeLeftOf(db: Database, connection: Connection, batch: Batch): Promise<number> {
  const ahead = batch.urgent ? [] : (await readRunning(db, connection)).filter(({ id }) => id < batch.id);
  const spending = rulesOf(batch).makesFollows ? ahead.map(restOf) : restAhead(ahead);
  return durationOf(db, connection, [...spending, restOf(batch)]);
}

/** Roughly how long until all of a connection's bulk work has ended. */
export async function timeLeftOn(db: Database, connection: Connection): Promise<number> {
  return durationOf(db, connection, (await readRunning(db, connection)).map(restOf));
}
