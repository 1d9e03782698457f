import { eachPage } from '../../api/paging.ts';
import type { BlockApi, Page } from '../../api/service.ts';
import type { Block } from '../../blocks/model.ts';
import { nullOn } from '../../blocks/problem.ts';
import { CHUNK, slices } from '../../store/bulk-jobs.ts';
import { readAll, readInParts } from '../../store/large-reads.ts';
import { asBlock, keyOf, wholeList } from '../../store/queries.ts';
import type { CachedBlock, ListKey, SyncState } from '../../store/records.ts';
import { type Context, WATCHDOG } from '../context.ts';
import { changedIn, type Edit, type Known, type Run, store, withRun } from './store-rows.ts';

const targetOf = ({ target }: Block): string => target;

/** For each note that an upgrade or a restore has left without its block, all that is known of that block. */
async function readUnchecked({ context: { db }, list }: Run, cached: Map<string, Known>): Promise<Known[]> {
  const state = await db.get('syncs', [list.connectionId, list.kind]);
  if (state?.completedAt !== undefined && !state.hasUncheckedNotes) return [];
  const notes = await readAll(db, 'notes', wholeList(list));
  return notes
    .filter(({ target, remoteId }) => !cached.has(target) || cached.get(target)?.remoteId !== remoteId)
    .map(({ target, remoteId, imported }) => ({
      ...list,
      target,
      remoteId,
      fields: imported?.fields ?? {},
      isUncached: true,
    }));
}

/** What has become of some blocks that were on no page. `listed` has the target of each id that was. */
async function editsForMissing(
  { api }: Run,
  missing: Known[],
  listed: Map<string | undefined, string>,
): Promise<Edit[]> {
  const blocks = missing.map(({ isUncached: _uncached, ...row }) => asBlock(row));
  // A token that may not ask leaves the list as all there is to go by.
  const inForce = await api
    .findUnlisted?.(blocks.filter(({ remoteId }) => !listed.has(remoteId)))
    .catch(nullOn('forbidden', 'notFound'));
  return missing.flatMap((row) => {
    const { target, remoteId } = row;
    const block = inForce?.find((one) => one.target === target);
    if (block) return changedIn([block], new Map([[target, row]]));
    const renamedTo = listed.get(remoteId);
    return { target, renamedTo, hasEnded: !renamedTo };
  });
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
  const known = new Map<string, Known>();
  for await (const rows of readInParts(db, 'blocks', wholeList(list))) {
    for (const row of rows) known.set(row.target, row);
  }
  for (const row of await readUnchecked(run, known)) known.set(row.target, row);
  const listed = new Map<string | undefined, string>();
  const seenPages = resumed?.pages ? await db.getAll('seenPages', wholeList(list)) : [];
  const seen = new Set(seenPages.flatMap(({ targets }) => targets));
  const addListed = ({ remoteId, target }: Block): unknown => remoteId !== undefined && listed.set(remoteId, target);
  for (const row of known.values()) if (seen.has(row.target)) addListed(row);
  let page = resumed?.pages ?? 0;
  let unread = resumed?.unread ?? 0;
  let last: Block[] = [];

  for await (const { items, next, unread: more = 0 } of pages) {
    unread += more;
    const targets = items.map(targetOf);
    for (const target of targets) seen.add(target);
    for (const block of items) addListed(block);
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
    hasUncheckedNotes: undefined,
    checkedAt: now(),
    completedAt: now(),
  };
  const isOurs = (row: CachedBlock): boolean => resumed !== undefined && (row.writtenAt ?? 0) >= startedAt;
  const missing = [...known.values()].filter((row) => !seen.has(row.target) && !isOurs(row));
  const edits = changedIn(last, known);
  // Each part is stored before the next is asked about, so that a rate limit loses nothing.
  for (const [index, some] of [...slices(missing, CHUNK)].entries()) {
    if (index > 0) await store(run, edits.splice(0), undefined, undefined, true);
    edits.push(...(await editsForMissing(run, some, listed)));
  }
  await store(run, edits, finished, (tx) => tx.seenPages.delete(wholeList(list)));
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
  await withRun(context, list, api, (run) =>
    // Only in a list that comes newest first does the first page show what is new.
    full || api.isUnordered
      ? fullPass(run, pass, eachPage(api.page, targetOf, pass?.cursor), pass?.startedAt ?? context.now())
      : quickCheck(run),
  );
}
