import { canReach, connectionsFor } from '../../lib/api/abilities.ts';
import type { Connection } from '../../lib/blocks/connection.ts';
import { domainOfHandle } from '../../lib/blocks/handle.ts';
import { hasEnded, type Kind } from '../../lib/blocks/model.ts';
import { namesAccount, ownRefusal } from '../../lib/kinds/index.ts';
import { send } from '../../lib/messages.ts';
import type { BatchMemo, WriteRequest } from '../../lib/store/actions.ts';
import { readStanding, type Standing, sizeOf } from '../../lib/store/queries.ts';
import type { AppState } from '../../lib/ui/app-state.ts';
import { alsoLinks } from '../../lib/ui/site-click.ts';

export interface ConnectionStanding extends Standing {
  connection: Connection;
  /** Whether the list has ever been read whole, so that "not blocked" is known to be true. */
  isSynced: boolean;
  isCoveredByDomain: boolean;
  isMuted: boolean;
  /** Open work on this target alone. A larger batch tells of others too, and a click goes ahead of it. */
  openBatchId?: string;
  /** What a click does besides, on a site; and whether that is in force, and whole. */
  also?: WriteRequest['also'];
  isAlsoInForce?: boolean;
}

/** Where a click came from. */
export type Source = Pick<BatchMemo, 'sourceUrl' | 'isPrivate'> & { tabId?: number };

/** The connections that a click acts on. With none that can, a read-only one still says what is blocked. */
function connectionsShown({ connections, settings }: AppState, kind: Kind, target: string): Connection[] {
  const able = connectionsFor(connections, settings, kind, target);
  const readable = connections.filter((one) => one.offers[kind] === 'readOnly' && canReach(one, kind, target));
  return able.length > 0 ? able : readable.slice(0, 1);
}

export function readStandings(
  app: AppState,
  kind: Kind,
  target: string,
  isSite = false,
): Promise<ConnectionStanding[]> {
  const { db } = app;
  return Promise.all(
    connectionsShown(app, kind, target).map(async (connection) => {
      const also = isSite ? alsoLinks(connection, app.settings, kind) : undefined;
      const [standing, sync, cover, mute, other] = await Promise.all([
        readStanding(db, connection.id, kind, target),
        db.get('syncs', [connection.id, kind]),
        namesAccount(kind) && db.getKey('blocks', [connection.id, 'domain', domainOfHandle(target)]),
        namesAccount(kind) ? db.get('blocks', [connection.id, 'mute', target]) : undefined,
        also && db.get('blocks', [connection.id, also.kind, target]),
      ]);
      const batch = standing.open && (await db.get('batches', standing.open.batchId));
      return {
        ...standing,
        connection,
        isSynced: sync?.completedAt !== undefined,
        isCoveredByDomain: Boolean(cover),
        isMuted: mute !== undefined && !hasEnded(mute.fields, Date.now()),
        also,
        isAlsoInForce: other !== undefined && !other.fields.isPartial,
        openBatchId: batch && sizeOf(batch) === 1 ? batch.id : undefined,
      };
    }),
  );
}

/** Whether a click would find nothing left to add. */
export function isWhole({ block, also, isAlsoInForce }: ConnectionStanding): boolean {
  return block !== undefined && (!also || isAlsoInForce === true);
}

/** Why a target is refused, if it is the user's own on every connection. */
export function ownEverywhere(standings: ConnectionStanding[], kind: Kind): ReturnType<typeof ownRefusal> {
  const refusals = standings.map(({ connection, target }) => ownRefusal(connection, kind, target));
  return (refusals.every(Boolean) && refusals[0]) || null;
}

/** Queues one click, on each connection that it has something to do on. Gives the batches' ids. */
export function submitClick(kind: Kind, source: Source, work: [Connection, WriteRequest[]][]): Promise<string[]> {
  const submissions = work.filter(([, requests]) => requests.length > 0);
  return Promise.all(
    submissions.map(([{ id }, requests]) =>
      send('queue.submit', { connectionId: id, kind, origin: 'popup', requests, ...source }),
    ),
  );
}
