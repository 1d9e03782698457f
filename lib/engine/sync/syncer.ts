import { type Connection, canRead } from '../../blocks/connection.ts';
import { KINDS, type Kind } from '../../blocks/model.ts';
import { isPassing, type Problem, problemOf, waitEnd } from '../../blocks/problem.ts';
import { dueWithin, MINUTE } from '../../blocks/time.ts';
import type { ListKey, SyncState } from '../../store/records.ts';
import { amendConnection, apiFor, diagnose, openSession } from '../connections/session.ts';
import { type Context, WATCHDOG } from '../context.ts';
import { Locks } from '../locks.ts';
import { commitSync } from './store-rows.ts';
import { syncList } from './sync-list.ts';

const QUICK_CHECK_EVERY = 15 * MINUTE;
/** Only a full pass sees removals and edits further down a long list. */
const FULL_PASS_EVERY = 6 * 60 * MINUTE;
const RETRY_AFTER = 2 * MINUTE;

export type Depth = 'quick' | 'full';

function dueAt(state: SyncState | undefined, now: number): number {
  if (state?.problem) return waitEnd(state.problem, now);
  if (!state || state.pass || state.hasUncheckedNotes) return 0;
  return dueWithin((state.checkedAt ?? 0) + QUICK_CHECK_EVERY, QUICK_CHECK_EVERY, now);
}

/** A connection stored by an older release does not say which program its server runs, or what of newer kinds it offers. */
function isOutdated({ program, offers }: Connection): boolean {
  return !program || Object.values(offers).includes('unasked');
}

/** Decides when each list is synced, and keeps two syncs of one list from overlapping. */
export class Syncer {
  readonly #context: Context;
  readonly #locks = new Locks();
  readonly #recognised = new Set<string>();

  constructor(context: Context) {
    this.#context = context;
  }

  /** Starts syncing one kind, or all that the connection offers. Each promise gives its problem, which is also stored. */
  async start(connectionId: string, depth: Depth, only?: Kind): Promise<Promise<Problem | undefined>[]> {
    await this.#recognise(connectionId);
    const { connection } = await openSession(this.#context, connectionId);
    const kinds = KINDS.filter((kind) => canRead(connection.offers[kind]) && (only ?? kind) === kind);
    return kinds.map((kind) => this.#enqueue({ connectionId, kind }, depth));
  }

  /** Starts the syncs whose time has come, and books a wake-up for the next. */
  async startDue(): Promise<void> {
    const { db, now, wakeAt } = this.#context;
    const [connections, states] = await Promise.all([db.getAll('connections'), db.getAll('syncs')]);
    for (const connection of connections.filter(({ signedOut }) => !signedOut)) {
      const { id: connectionId, offers } = connection;
      // Any sync would ask what it offers, but the next may be a quarter of an hour away.
      if (isOutdated(connection) && !this.#recognised.has(connectionId))
        void this.#locks.run(connectionId, () => this.#recognise(connectionId)).catch(problemOf);
      for (const kind of KINDS.filter((candidate) => canRead(offers[candidate]))) {
        const due = dueAt(
          states.find((state) => state.connectionId === connectionId && state.kind === kind),
          now(),
        );
        wakeAt(due > now() ? due : now() + WATCHDOG);
        if (due <= now() && !this.#locks.isHeld(`${connectionId} ${kind}`))
          void this.#enqueue({ connectionId, kind }, 'quick');
      }
    }
  }

  idle(): Promise<void> {
    return this.#locks.idle();
  }

  #enqueue(list: ListKey, depth: Depth): Promise<Problem | undefined> {
    return this.#locks.run(`${list.connectionId} ${list.kind}`, () => this.#run(list, depth)).catch(problemOf);
  }

  async #recognise(connectionId: string): Promise<void> {
    this.#recognised.add(connectionId);
    const { connection, answers } = await openSession(this.#context, connectionId);
    if (!isOutdated(connection)) return;
    await answers.get('program', 0, () => refreshOffers(this.#context, connectionId));
    // It may offer lists now that have never been read.
    this.#context.wakeAt(this.#context.now());
  }

  async #run(list: ListKey, depth: Depth): Promise<Problem | undefined> {
    const context = this.#context;
    const { db, now, wakeAt } = context;
    await this.#recognise(list.connectionId);
    const session = await openSession(context, list.connectionId);
    const state = await db.get('syncs', [list.connectionId, list.kind]);
    const api = apiFor(session.bulk, list.kind);
    try {
      if (state?.pass) await syncList(context, list, api, true, state.pass);
      // A resumed pass read its first pages a while ago, so it does not stand in for the sync asked for now.
      const isOld =
        state?.hasUncheckedNotes ||
        dueWithin((state?.completedAt ?? -Infinity) + FULL_PASS_EVERY, FULL_PASS_EVERY, now()) <= now();
      await syncList(context, list, api, depth === 'full' || (isOld && !state?.pass), undefined);
      wakeAt(now() + QUICK_CHECK_EVERY);
      return undefined;
    } catch (error) {
      const found = await diagnose(context, session, error);
      const problem = {
        ...found,
        since: now(),
        retryAt: found.retryAt ?? now() + (isPassing(found) ? RETRY_AFTER : QUICK_CHECK_EVERY),
      };
      wakeAt(problem.retryAt);
      // The stored cursor may itself be what the server cannot answer, so the pass starts over.
      const pass = (await db.get('syncs', [list.connectionId, list.kind]))?.pass;
      const isStuck = ['badAnswer', 'rejected', 'notFound'].includes(problem.code);
      await commitSync(context, list, { problem, pass: pass && isStuck ? { startedAt: now(), pages: 0 } : pass });
      if (problem.code === 'forbidden') await refreshOffers(context, list.connectionId);
      return problem;
    }
  }
}

/** Roles and servers change: asks again what the connection may do. */
export async function refreshOffers(context: Context, connectionId: string): Promise<void> {
  const session = await openSession(context, connectionId);
  const { connection } = session;
  const found = await session.urgent
    .describe()
    .catch(async (error: unknown) => void (await diagnose(context, session, error)));
  if (found && JSON.stringify({ ...connection, ...found }) !== JSON.stringify(connection))
    await amendConnection(context, session, found);
}
