import { domainOfHandle } from '../blocks/handle.ts';
import type { Action, Batch } from './actions.ts';
import { type Database, startingWith } from './database.ts';
import { keyOf, readTargetState, sizeOf } from './queries.ts';
import type { CachedBlock, ListKey } from './records.ts';

// An account can name any other as its successor, so a block on that one is only ever offered.

/** The successor that a click's result can offer to deal with too. */
export function successorOf({ op, state, movedTo, undoOf }: Action, batch: Batch): string | undefined {
  const isAlone = sizeOf(batch) === 1 && !batch.partnerId && !batch.isPartner && !batch.undoneBy;
  return isAlone && op === 'add' && state === 'done' && !undoOf ? movedTo : undefined;
}

/** Whether the successor is not covered, and the user has not lifted a block on it either. */
export async function isWorthOffering(db: Database, list: ListKey, successor: string): Promise<boolean> {
  const { connectionId, kind } = list;
  const [{ block, open }, ...others] = await Promise.all([
    readTargetState(db, connectionId, kind, successor),
    db.getKey('blocks', [connectionId, 'domain', domainOfHandle(successor)]),
    db.getKey('endedBlocks', keyOf(list, successor)),
  ]);
  return !block && !open && !others.some(Boolean);
}

export type MovedBlock = CachedBlock & { movedTo: string };

/** The blocks whose accounts have moved, with one for each successor that is worth offering. */
export async function readMoves(db: Database, connectionId: string): Promise<MovedBlock[]> {
  const found = (await db.getAllFromIndex('blocks', 'movedTo', startingWith(connectionId))) as MovedBlock[];
  const distinct = [...new Map(found.map((block) => [block.movedTo, block])).values()];
  const areOffered = await Promise.all(distinct.map((block) => isWorthOffering(db, block, block.movedTo)));
  return distinct.filter((_, index) => areOffered[index]);
}
