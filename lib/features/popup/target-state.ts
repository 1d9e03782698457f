import { canReach, connectionsFor } from '../../api/abilities.ts';
import type { Connection } from '../../blocks/connection.ts';
import { domainOfHandle } from '../../blocks/handle.ts';
import { hasEnded, type Kind } from '../../blocks/model.ts';
import { namesAccount, ownRefusal } from '../../kinds/index.ts';
import type { Person } from '../../page/types.ts';
import type { BatchDetails, WriteRequest } from '../../store/actions.ts';
import type { AppState } from '../../store/app-state.ts';
import { readTargetState, sizeOf, type TargetState } from '../../store/queries.ts';
import type { CachedBlock } from '../../store/records.ts';
import { press } from '../../ui/press.ts';
import { alsoLinks } from '../../ui/site-click.ts';

export interface ConnectionState extends TargetState {
  connection: Connection;
  /** Whether the list has ever been read whole, so that "not blocked" is known to be true. */
  isSynced: boolean;
  isCoveredByDomain: boolean;
  isMuted: boolean;
  /** Every cached block that its card speaks of. */
  shown: CachedBlock[];
  /** Open work on this target alone. A larger batch tells of others too, and a click goes ahead of it. */
  openBatchId?: string;
  /** What a click does besides, on a site; and whether that is in force, and whole. */
  also?: WriteRequest['also'];
  isAlsoInForce?: boolean;
}

/** Where a click came from. */
export type Source = Pick<BatchDetails, 'sourceUrl' | 'isPrivate'> & { tabId?: number };

/** The connections that a click acts on. With none that can, a read-only one still says what is blocked. */
function connectionsShown({ connections, settings }: AppState, kind: Kind, target: string): Connection[] {
  const able = connectionsFor(connections, settings, kind, target);
  const readable = connections.filter((one) => one.offers[kind] === 'readOnly' && canReach(one, kind, target));
  return able.length > 0 ? able : readable.slice(0, 1);
}

export function readStates(app: AppState, kind: Kind, target: string, isSite = false): Promise<ConnectionState[]> {
  const { db } = app;
  return Promise.all(
    connectionsShown(app, kind, target).map(async (connection) => {
      const also = isSite ? alsoLinks(connection, app.settings, kind) : undefined;
      const [state, sync, cover, mute, other] = await Promise.all([
        readTargetState(db, connection.id, kind, target),
        db.get('syncs', [connection.id, kind]),
        namesAccount(kind) ? db.get('blocks', [connection.id, 'domain', domainOfHandle(target)]) : undefined,
        namesAccount(kind) ? db.get('blocks', [connection.id, 'mute', target]) : undefined,
        also && db.get('blocks', [connection.id, also.kind, target]),
      ]);
      const batch = state.open && (await db.get('batches', state.open.batchId));
      return {
        ...state,
        connection,
        isSynced: sync?.completedAt !== undefined,
        isCoveredByDomain: Boolean(cover),
        isMuted: mute !== undefined && !hasEnded(mute.fields, Date.now()),
        shown: [state.block, cover, mute, other].filter((block) => block !== undefined),
        also,
        isAlsoInForce: other !== undefined && !other.fields.isPartial,
        openBatchId: batch && sizeOf(batch) === 1 ? batch.id : undefined,
      };
    }),
  );
}

/** Whether a click would find nothing left to add. */
export function isWhole({ block, also, isAlsoInForce }: ConnectionState): boolean {
  return block !== undefined && (!also || isAlsoInForce === true);
}

/** Why a target is refused, if it is the user's own on every connection. */
export function ownEverywhere(states: ConnectionState[], kind: Kind): ReturnType<typeof ownRefusal> {
  const refusals = states.map(({ connection, target }) => ownRefusal(connection, kind, target));
  return (refusals.every(Boolean) && refusals[0]) || null;
}

export interface PersonState extends Person {
  isYou: boolean;
  isBlocked: boolean;
  /** Those on which a click would block them. */
  connectionIds: string[];
}

export async function readPersonState(app: AppState, person: Person): Promise<PersonState> {
  const states = await readStates(app, 'account', person.handle);
  const isYou = ownEverywhere(states, 'account') !== null;
  const able = states.filter(({ block, open, connection }) => !block && !open && connection.offers.account === 'full');
  const isBlocked = states.length > 0 && states.every(({ block }) => block);
  return { ...person, isYou, isBlocked, connectionIds: isYou ? [] : able.map(({ connection }) => connection.id) };
}

/** Queues one click, on each connection that it has something to do on. Gives the batches' ids. */
export function submitClick(kind: Kind, source: Source, work: [Connection, WriteRequest[]][]): Promise<string[]> {
  const submissions = work.filter(([, requests]) => requests.length > 0);
  return Promise.all(
    submissions.map(([{ id }, requests]) =>
      press('queue.submit', { connectionId: id, kind, origin: 'popup', requests, ...source }),
    ),
  );
}
