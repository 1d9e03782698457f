import type { BlockApi } from '../../api/service.ts';
import type { Block } from '../../blocks/model.ts';
import { Failure } from '../../blocks/problem.ts';
import { CHUNK, slices } from '../../store/bulk-jobs.ts';
import type { Writing } from '../../store/database.ts';
import { keyOf } from '../../store/queries.ts';
import type { CachedBlock, ListKey, SyncState } from '../../store/records.ts';
import type { Context } from '../context.ts';
import { writeWithFeatures } from '../feature.ts';
import { CLOSING_STORES, closeEndedElsewhere } from '../notes/close.ts';

const STORES = [...CLOSING_STORES, 'syncs', 'seenPages'] as const;
type Syncing = Writing<(typeof STORES)[number]>;

/** One reading of a server's list. */
export interface Run {
  context: Context;
  list: ListKey;
  api: BlockApi;
  /** Targets that the queue wrote while this ran. A page fetched earlier must not overrule them. */
  written: Set<string>;
  /** The batch in History that tells of the blocks which it has found ended. */
  batchId?: string;
}

/** What the server has for one target, where the cache has something else. */
export interface Edit {
  target: string;
  block?: Block;
  /** The block that was known on this target is gone, whether or not another stands there. */
  hasEnded?: boolean;
  /** The account goes by this handle now, and its note goes with it. */
  renamedTo?: string;
}

export async function withRun(
  context: Context,
  list: ListKey,
  api: BlockApi,
  read: (run: Run) => Promise<void>,
): Promise<void> {
  const watcher = { ...list, written: new Set<string>() };
  context.syncWatchers.add(watcher);
  try {
    await read({ context, list, api, written: watcher.written });
  } finally {
    context.syncWatchers.delete(watcher);
  }
}

function isSame(cached: Block, block: Block): boolean {
  const facts = (row: Block): string =>
    JSON.stringify([
      row.remoteId,
      row.createdAt,
      row.displayName,
      row.movedTo,
      row.fields,
      row.attempts,
      row.isSuspended,
    ]);
  return facts(cached) === facts(block);
}

/** A cached block, or one of which only a note tells. */
export type Known = CachedBlock & { isUncached?: boolean };

export function changedIn(blocks: Block[], known: ReadonlyMap<string, Known>): Edit[] {
  return blocks.flatMap((block) => {
    const cached = known.get(block.target);
    if (cached && !cached.isUncached && isSame(cached, block)) return [];
    return { target: block.target, block, hasEnded: cached && cached.remoteId !== block.remoteId };
  });
}

/** Stores a change of sync state and of some rows together, unless the user has signed out. */
export async function commitSync(
  context: Context,
  list: ListKey,
  patch: Partial<SyncState> | undefined,
  work?: (tx: Syncing) => Promise<Edit[]>,
  isProgress = false,
): Promise<void> {
  const edits = await writeWithFeatures(context, STORES, async (tx, eachFeature) => {
    const [exists, state] = await Promise.all([
      tx.connections.getKey(list.connectionId),
      tx.syncs.get([list.connectionId, list.kind]),
    ]);
    if (!exists) throw new Failure('noConnection');
    const [made] = await Promise.all([work?.(tx), patch && tx.syncs.put({ ...state, ...list, ...patch })]);
    if (!made) return undefined;
    const removed = made.filter(({ block, hasEnded }) => hasEnded && !block).map(({ target }) => target);
    const change = { ...list, targets: made.map(({ target }) => target), removed };
    await eachFeature((feature, stores) => feature.onListChanged?.(stores, change));
    return made;
  });
  const targets = edits?.flatMap(({ target, renamedTo }) => (renamedTo ? [target, renamedTo] : target));
  context.announce({ about: 'list', ...list, targets }, isProgress);
  if (edits?.some(({ hasEnded }) => hasEnded)) context.announce({ about: 'queue' }, isProgress);
}

async function rename(tx: Syncing, list: ListKey, from: string, to: string): Promise<void> {
  const [note, isTaken] = await Promise.all([tx.notes.get(keyOf(list, from)), tx.notes.getKey(keyOf(list, to))]);
  await Promise.all([tx.blocks.delete(keyOf(list, from)), tx.notes.delete(keyOf(list, from))]);
  if (note && !isTaken) await tx.notes.put({ ...note, target: to });
}

async function apply(run: Run, tx: Syncing, edits: Edit[]): Promise<Edit[]> {
  const { context, list, written } = run;
  const due = edits.filter(({ target }) => !written.has(target));
  const ended = due.filter(({ hasEnded }) => hasEnded).map(({ target }) => target);
  run.batchId = await closeEndedElsewhere(context, tx, list, ended, run.batchId);
  await Promise.all(
    due.map(({ target, block, renamedTo }) =>
      renamedTo ? rename(tx, list, target, renamedTo) : block && tx.blocks.put({ ...block, ...list }),
    ),
  );
  return due;
}

/** Stores edits a chunk at a time, and any new sync state and `more` with the last chunk. */
export async function store(
  run: Run,
  edits: Edit[],
  patch?: Partial<SyncState>,
  more?: (tx: Syncing) => Promise<unknown>,
  hasMore = patch?.pass !== undefined,
): Promise<void> {
  const chunks = edits.length > 0 ? [...slices(edits, CHUNK)] : [[]];
  for (const chunk of chunks) {
    const isLast = chunk === chunks.at(-1);
    const work = async (tx: Syncing): Promise<Edit[]> =>
      (await Promise.all([apply(run, tx, chunk), isLast && more?.(tx)]))[0];
    await commitSync(run.context, run.list, isLast ? patch : patch && {}, work, !isLast || hasMore);
  }
}
