import { eachPage } from '../../api/paging.ts';
import type { BlockApi, Page } from '../../api/service.ts';
import type { Block } from '../../blocks/model.ts';
import { Failure } from '../../blocks/problem.ts';
import { CHUNK, slices } from '../../store/bulk-jobs.ts';
import type { Writing } from '../../store/database.ts';
import { readInParts } from '../../store/large-reads.ts';
import { keyOf, wholeList } from '../../store/queries.ts';
import type { CachedBlock, ListKey, SyncState } from '../../store/records.ts';
import { type Context, WATCHDOG } from '../context.ts';
import { writeWithFeatures } from '../feature.ts';

const STORES = ['connections', 'blocks', 'syncs', 'seenPages'] as const;
type Syncing = Writing<(typeof STORES)[number]>;

interface Run {
  context: Context;
  list: ListKey;
  api: BlockApi;
  /** Targets that the queue wrote while this ran. A page fetched earlier must not overrule them. */
  written: Set<string>;
}

/** A row to store, or a target to remove. */
type Edit = Block | string;

const targetOf = ({ target }: Block): string => target;
const nameOf = (edit: Edit): string => (typeof edit === 'string' ? edit : edit.target);

function isSame(cached: Block | undefined, block: Block): boolean {
  const facts = (row: Block): string =>
    JSON.stringify([row.remoteId, row.createdAt, row.displayName, row.fields, row.attempts]);
  return cached !== undefined && facts(cached) === facts(block);
}

/** Stores a change of sync state and of some rows together, unless the user has signed out. */
export async function commitSync(
  context: Context,
  list: ListKey,
  patch: Partial<SyncState>,
  work?: (tx: Syncing) => Promise<Edit[]>,
  isProgress = false,
): Promise<void> {
  const targets = await writeWithFeatures(context, STORES, async (tx, eachFeature) => {
    const [exists, state] = await Promise.all([
      tx.connections.getKey(list.connectionId),
      tx.syncs.get([list.connectionId, list.kind]),
    ]);
    if (!exists) throw new Failure('noConnection');
    const [edits] = await Promise.all([work?.(tx), tx.syncs.put({ ...state, ...list, ...patch })]);
    if (!edits) return undefined;
    const change = { ...list, targets: edits.map(nameOf), removed: edits.filter((edit) => typeof edit === 'string') };
    await eachFeature((feature, stores) => feature.onListChanged?.(stores, change));
    return change.targets;
  });
  context.announce({ about: 'list', ...list, targets }, isProgress);
}

function changedIn(blocks: Block[], known: Map<string, Block>): Block[] {
  return blocks.filter((block) => !isSame(known.get(block.target), block));
}

/** Stores edits a chunk at a time, and the new sync state and `more` with the last chunk. */
async function store(
  { context, list, written }: Run,
  edits: Edit[],
  patch: Partial<SyncState>,
  more?: (tx: Syncing) => Promise<unknown>,
): Promise<void> {
  const chunks = edits.length > 0 ? [...slices(edits, CHUNK)] : [[]];
  for (const chunk of chunks) {
    const isLast = chunk === chunks.at(-1);
    const work = async (tx: Syncing): Promise<Edit[]> => {
      const due = chunk.filter((edit) => !written.has(nameOf(edit)));
      const writes = due.map((edit) =>
        typeof edit === 'string' ? tx.blocks.delete(keyOf(list, edit)) : tx.blocks.put({ ...edit, ...list }),
      );
      await Promise.all([...writes, isLast && more?.(tx)]);
      return due;
    };
    await commitSync(context, list, isLast ? patch : {}, work, !isLast || patch.pass !== undefined);
  }
}

/** Reads every page, and only then removes what was on none. Progress is stored, so a long list survives any wait. */
async function fullPass(
  run: Run,
  resumed: SyncState['pass'],
  pages: AsyncIterable<Page<Block>>,
  startedAt: number,
): Promise<void> {
  const { context, list } = run;
  const { db, now, wakeAt } = context;
  const known = new Map<string, CachedBlock>();
  for await (const rows of readInParts(db, 'blocks', wholeList(list))) {
    for (const row of rows) known.set(row.target, row);
  }
  const seenPages = resumed?.pages ? await db.getAll('seenPages', wholeList(list)) : [];
  const seen = new Set(seenPages.flatMap(({ targets }) => targets));
  let page = resumed?.pages ?? 0;
  let unread = resumed?.unread ?? 0;
  let last: Block[] = [];

  for await (const { items, next, unread: more = 0 } of pages) {
    unread += more;
    const targets = items.map(targetOf);
    for (const target of targets) seen.add(target);
    if (next === undefined) {
      last = items;
      break;
    }
    page += 1;
    wakeAt(now() + WATCHDOG);
    const pass = { startedAt, cursor: next, pages: page, unread };
    await store(run, changedIn(items, known), { pass, problem: undefined }, async (tx) => {
      // Left by a pass that had to start over.
      if (page === 1) await tx.seenPages.delete(wholeList(list));
      await tx.seenPages.put({ ...list, page, targets });
    });
  }

  const finished = {
    pass: undefined,
    problem: undefined,
    unread: unread || undefined,
    checkedAt: now(),
    completedAt: now(),
  };
  const isOurs = (row: CachedBlock): boolean => resumed !== undefined && (row.writtenAt ?? 0) >= startedAt;
  const gone = [...known.values()].filter((row) => !seen.has(row.target) && !isOurs(row)).map(targetOf);
  await store(run, [...changedIn(last, known), ...gone], finished, (tx) => tx.seenPages.delete(wholeList(list)));
}

/** Reads the newest page: one request, unless the changes go past it. */
async function quickCheck(run: Run): Promise<void> {
  const { context, list, api } = run;
  const startedAt = context.now();
  const pages = eachPage(api.page, targetOf);
  const { value: first, done } = await pages.next();
  if (done) return;
  // A list that fits one page has just been read whole.
  const whole = (): Promise<void> => fullPass(run, undefined, startingWith(first, pages), startedAt);
  if (first.next === undefined) return whole();
  const cache = context.db.transaction('blocks').store;
  const rows = await Promise.all(first.items.map(({ target }) => cache.get(keyOf(list, target))));
  if (rows.at(-1) === undefined) return whole();
  const known = new Map(rows.flatMap((row) => (row ? [[row.target, row]] : [])));
  await store(run, changedIn(first.items, known), { checkedAt: context.now(), problem: undefined });
}

async function* startingWith<Item>(first: Item, rest: AsyncIterable<Item>): AsyncGenerator<Item> {
  yield first;
  yield* rest;
}

/** Brings one cached list in step with its server. A failure part way removes nothing. */
export async function syncList(
  context: Context,
  list: ListKey,
  api: BlockApi,
  full: boolean,
  pass: SyncState['pass'],
): Promise<void> {
  const watcher = { ...list, written: new Set<string>() };
  const run = { context, list, api, written: watcher.written };
  context.syncWatchers.add(watcher);
  try {
    // Only in a list that comes newest first does the first page show what is new.
    if (full || api.isUnordered)
      await fullPass(run, pass, eachPage(api.page, targetOf, pass?.cursor), pass?.startedAt ?? context.now());
    else await quickCheck(run);
  } finally {
    context.syncWatchers.delete(watcher);
  }
}
