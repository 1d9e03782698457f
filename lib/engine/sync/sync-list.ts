import { eachPage } from '../../api/paging.ts';
import type { BlockApi, Page } from '../../api/service.ts';
import type { Block } from '../../blocks/model.ts';
import { Failure } from '../../blocks/problem.ts';
import { type Writing, write } from '../../store/database.ts';
import { keyOf, wholeList } from '../../store/queries.ts';
import type { CachedBlock, ListKey, SyncState } from '../../store/records.ts';
import { type Context, WATCHDOG } from '../context.ts';

type Syncing = Writing<'connections' | 'blocks' | 'syncs' | 'seenPages'>;

interface Run {
  context: Context;
  list: ListKey;
  api: BlockApi;
  /** Targets that the queue wrote while this ran. A page fetched earlier must not overrule them. */
  written: Set<string>;
}

const targetOf = ({ target }: Block): string => target;

function isSame(cached: Block | undefined, block: Block): boolean {
  const facts = (row: Block): string =>
    JSON.stringify([row.remoteId, row.createdAt, row.displayName, row.fields, row.attempts]);
  return cached !== undefined && facts(cached) === facts(block);
}

/** Stores `work` and a change of sync state together, unless the user has signed out. `work` gives what it changed. */
export async function commitSync(
  context: Context,
  list: ListKey,
  patch: Partial<SyncState>,
  work?: (tx: Syncing) => Promise<string[]>,
): Promise<void> {
  const targets = await write(context.db, ['connections', 'blocks', 'syncs', 'seenPages'], async (tx) => {
    const [exists, state] = await Promise.all([
      tx.connections.getKey(list.connectionId),
      tx.syncs.get([list.connectionId, list.kind]),
    ]);
    if (!exists) throw new Failure('noConnection');
    const [changed] = await Promise.all([work?.(tx), tx.syncs.put({ ...state, ...list, ...patch })]);
    return changed;
  });
  context.announce({ about: 'list', ...list, targets });
}

async function putChanged(
  { list, written }: Run,
  tx: Syncing,
  blocks: Block[],
  known: Map<string, Block>,
): Promise<string[]> {
  const changed = blocks.filter((block) => !written.has(block.target) && !isSame(known.get(block.target), block));
  await Promise.all(changed.map((block) => tx.blocks.put({ ...block, ...list })));
  return changed.map(targetOf);
}

/** Reads every page, and only then removes what was on none. Progress is stored, so a long list survives any wait. */
async function fullPass(
  run: Run,
  resumed: SyncState['pass'],
  pages: AsyncIterable<Page<Block>>,
  startedAt: number,
): Promise<void> {
  const { context, list, written } = run;
  const { db, now, wakeAt } = context;
  const [rows, seenPages] = await Promise.all([
    db.getAll('blocks', wholeList(list)),
    resumed?.pages ? db.getAll('seenPages', wholeList(list)) : [],
  ]);
  const known = new Map<string, CachedBlock>(rows.map((row) => [row.target, row]));
  const seen = new Set(seenPages.flatMap(({ targets }) => targets));
  let page = resumed?.pages ?? 0;
  let last: Block[] = [];

  // Each page is stored while the next is on its way.
  let storing: Promise<void> = Promise.resolve();
  try {
    for await (const { items, next } of pages) {
      await storing;
      const targets = items.map(targetOf);
      for (const target of targets) seen.add(target);
      if (next === undefined) {
        last = items;
        break;
      }
      page += 1;
      wakeAt(now() + WATCHDOG);
      const record = { ...list, page, targets };
      storing = commitSync(
        context,
        list,
        { pass: { startedAt, cursor: next, pages: page }, problem: undefined },
        async (tx) => {
          const [changed] = await Promise.all([
            putChanged(run, tx, items, known),
            // Left by a pass that had to start over.
            record.page === 1 && tx.seenPages.delete(wholeList(list)),
            tx.seenPages.put(record),
          ]);
          return changed;
        },
      );
      storing.catch(() => undefined);
    }
  } finally {
    await storing;
  }

  const finished = { pass: undefined, problem: undefined, checkedAt: now(), completedAt: now() };
  await commitSync(context, list, finished, async (tx) => {
    const isOurs = (row: CachedBlock): boolean =>
      written.has(row.target) || (resumed !== undefined && (row.writtenAt ?? 0) >= startedAt);
    const gone = rows.filter((row) => !seen.has(row.target) && !isOurs(row)).map(targetOf);
    const [changed] = await Promise.all([
      putChanged(run, tx, last, known),
      tx.seenPages.delete(wholeList(list)),
      ...gone.map((target) => tx.blocks.delete(keyOf(list, target))),
    ]);
    return [...changed, ...gone];
  });
}

/** Reads the newest page: one request, unless the changes go past it. */
async function quickCheck(run: Run): Promise<void> {
  const { context, list, api } = run;
  const startedAt = context.now();
  const pages = eachPage(api.page, targetOf);
  const { value: first, done } = await pages.next();
  if (done) return;
  const { store } = context.db.transaction('blocks');
  const rows = await Promise.all(first.items.map(({ target }) => store.get(keyOf(list, target))));
  // A list that fits one page has just been read whole.
  if (first.next === undefined || rows.at(-1) === undefined) {
    return fullPass(run, undefined, startingWith(first, pages), startedAt);
  }
  const known = new Map(rows.flatMap((row) => (row ? [[row.target, row]] : [])));
  await commitSync(context, list, { checkedAt: context.now(), problem: undefined }, (tx) =>
    putChanged(run, tx, first.items, known),
  );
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
    if (full) await fullPass(run, pass, eachPage(api.page, targetOf, pass?.cursor), pass?.startedAt ?? context.now());
    else await quickCheck(run);
  } finally {
    context.syncWatchers.delete(watcher);
  }
}
