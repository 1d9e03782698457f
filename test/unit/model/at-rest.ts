// The rules that hold whenever the engine has gone quiet.
import { isDeepStrictEqual } from 'node:util';
import type { CachedBlock } from '../../../lib/store/records.ts';
import type { Simulation } from './simulation.ts';
import type { User } from './user.ts';
import { type ListName, rowsOf } from './world.ts';

/** Work that waits for a time must not be left to the next sync's wake-up. */
export function judgeAlarm(sim: Simulation): void {
  const { entries, batches } = sim.ledger;
  const waiting = [...entries.values()].map(({ action }) => action).filter(({ state }) => state === 'waiting');
  const times = waiting.flatMap(({ problem, batchId }) => [
    problem?.retryAt ?? 0,
    batches.get(batchId)?.hold?.retryAt ?? 0,
  ]);
  const latest = Math.max(sim.now() + 30_000, ...times);
  sim.ledger.require(waiting.length === 0 || sim.alarm <= latest, 'no wake-up is booked for waiting work');
}

/** Whether the server has ended this timed mute since then. */
function hasEndedSince({ ledger }: Simulation, { kind, target, fields }: CachedBlock, since: number): boolean {
  if (kind !== 'mute' || !fields.endsAt) return false;
  const last = ledger.changes.findLast((change) => change.list === 'mute' && change.target === target);
  const endedAt = Number(last?.before?.fields.endsAt) + ledger.device.skew;
  return last !== undefined && !last.after && !last.by && endedAt >= since && endedAt <= last.at;
}

/** A relationship gives a mute's end in whole seconds, and the list of mutes in milliseconds. */
const toTheSecond = (fields) => (fields.endsAt ? { ...fields, endsAt: Math.floor(fields.endsAt / 1000) } : fields);

/** A mute that has ended since `syncedAt` may still be cached. */
export async function judgeCache(
  sim: Simulation,
  user: User,
  lists: ListName[],
  when: string,
  syncedAt = 0,
): Promise<void> {
  sim.endMutes();
  const blocks = (await sim.screen.getAll('blocks')).filter((block) => !hasEndedSince(sim, block, syncedAt));
  for (const list of lists) {
    const { connectionId, kind } = user.keyOf(list);
    const rows = rowsOf(sim.server.mock.world, list);
    const cached = blocks
      .filter(
        (block) => block.connectionId === connectionId && block.kind === kind && !rows.get(block.target)?.isHidden,
      )
      .map(({ target, remoteId, fields }) => [target, { id: remoteId, fields: toTheSecond(fields) }]);
    const listed = [...rows]
      .filter(([, row]) => !row.isHidden)
      .map(([target, { id, fields }]) => [target, { id, fields: toTheSecond(fields) }]);
    sim.ledger.require(
      isDeepStrictEqual(Object.fromEntries(cached), Object.fromEntries(listed)),
      `${when}, the cached ${list} list is ${JSON.stringify(cached)} and the server's ${JSON.stringify(listed)}`,
    );
  }
}

/** A block that was known stays known while its account is suspended. */
export async function judgeSuspended(sim: Simulation, user: User, lists: ListName[]): Promise<void> {
  const { ledger, screen } = sim;
  for (const list of lists) {
    const { connectionId, kind } = user.keyOf(list);
    for (const [target, { isHidden }] of rowsOf(sim.server.mock.world, list)) {
      const changedAt = ledger.changes.findLast((change) => change.list === list && change.target === target)?.at;
      if (!isHidden || !(ledger.lives.of(list, target).cachedAt > changedAt)) continue;
      const cached = await screen.get('blocks', [connectionId, kind, target]);
      ledger.require(
        cached?.isSuspended,
        `the ${list} on the suspended ${target} is cached as ${JSON.stringify(cached)}`,
      );
      sim.met.add('kept a suspended account');
    }
  }
}

export async function judgeHistory({ screen, ledger }: Simulation, user: User): Promise<void> {
  const actions = Map.groupBy(await screen.getAll('actions'), ({ batchId }) => batchId);
  for (const { batchId, submission } of user.accepted) {
    const asked = actions.get(batchId)?.map(({ requested, target }) => requested ?? target);
    const wanted = submission.requests.map(({ target }) => target);
    ledger.require(isDeepStrictEqual(asked, wanted), `accepted ${wanted}, but the history has ${asked}`);
  }
  for (const { id, counts } of await screen.getAll('batches')) {
    const count = (state: string) => actions.get(id)?.filter((action) => action.state === state).length;
    ledger.require(
      Object.entries(counts).every(([state, n]) => count(state) === n),
      `batch ${id} is miscounted`,
    );
  }
  const notes = await screen.getAll('notes');
  ledger.require(notes.length === ledger.notes.size, 'a note is gone');
  ledger.require(!notes.some(({ expiresAt }) => expiresAt), 'an expiry was missed');
}
