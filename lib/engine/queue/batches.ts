import { Failure } from '../../blocks/problem.ts';
import type { Batch, Draft } from '../../store/actions.ts';
import { BUNDLE, type Bundle, bundleOf, rowsIn } from '../../store/bundle.ts';
import { type BatchChore, bundleIn, PIECE, type Stage, slices, wholeChore } from '../../store/chores.ts';
import { type Writing, write } from '../../store/database.ts';
import { actionFrom } from '../../store/queries.ts';
import type { ListKey } from '../../store/records.ts';
import { openStage, stagePieces } from '../chores/stage.ts';
import { type Context, newId } from '../context.ts';
import { isOvertaken, superseded } from './overtake.ts';
import { moveAll, type QueueWriting } from './transitions.ts';

// How a batch gets into the database: a small one at once, and a large one as pieces that are unpacked afterwards.

export const BATCH_STORES = ['actions', 'batches', 'chores', 'pieces'] as const;
export type BatchWriting = Writing<(typeof BATCH_STORES)[number]>;
type About = Omit<Batch, 'id' | 'createdAt' | 'counts'>;

/** A batch's rows: at hand, or staged. */
export type Rows = Draft[] | Stage;

/** Stores rows out of sight, in one transaction. Gives the place for the next. */
export async function stageBundles(context: Context, list: ListKey, stage: Stage, bundles: Bundle[]): Promise<Stage> {
  const { connectionId, kind } = list;
  const pieces = bundles.map((bundle): [number, { bundle: Bundle }] => [bundle.targets.length, { bundle }]);
  await stagePieces(context, stage, { type: 'batch', connectionId, kind, clicks: [] }, pieces);
  return { id: stage.id, position: pieces.reduce((sum, [size]) => sum + size, stage.position) };
}

/** Makes any number of rows ready for `storeRows`. */
export async function prepareRows(context: Context, list: ListKey, drafts: Draft[]): Promise<Rows> {
  if (drafts.length <= PIECE) return drafts;
  let stage = { id: newId(context), position: 0 };
  for (const some of slices(drafts, BUNDLE)) stage = await stageBundles(context, list, stage, [bundleOf(some)]);
  return stage;
}

/** Stores a batch and its first actions in the caller's transaction. */
export async function storeBatch(
  context: Context,
  tx: QueueWriting,
  about: About,
  drafts: Draft[],
  size = drafts.length,
): Promise<Batch> {
  const batch: Batch = {
    ...about,
    id: newId(context),
    createdAt: context.now(),
    counts: { waiting: size, asking: 0, done: 0, skipped: 0, failed: 0, cancelled: 0 },
    openOn: about.connectionId,
  };
  await Promise.all([
    tx.batches.add(batch),
    ...drafts.map((draft, at) => tx.actions.add(actionFrom(draft, batch, at))),
  ]);
  return batch;
}

/** As `storeBatch`. Staged rows are accepted as a whole by this one transaction. */
export async function storeRows(context: Context, tx: BatchWriting, about: About, rows: Rows): Promise<Batch> {
  if (Array.isArray(rows)) return storeBatch(context, tx, about, rows);
  const chore = await openStage(tx, 'batch', rows);
  if (chore.connectionId !== about.connectionId || chore.kind !== about.kind) throw new Failure('interrupted');
  const batch = await storeBatch(context, tx, about, [], chore.size);
  await tx.chores.put({ ...chore, batchId: batch.id, isAccepted: true });
  await unpack(tx, chore.id);
  return batch;
}

/** Takes a chore's next rows, and says where they begin. A bundle goes with its last row, and the chore with its own. */
async function takeDrafts(tx: BatchWriting, chore: BatchChore): Promise<[position: number, drafts: Draft[]]> {
  const piece = await tx.pieces.get(wholeChore(chore.id));
  const bundle = piece ? bundleIn(piece) : bundleOf([]);
  const { position = chore.size } = piece ?? {};
  const from = (chore.unpacked ?? position) - position;
  const drafts = rowsIn(bundle, from, from + PIECE);
  const unpacked = position + from + drafts.length;
  await Promise.all([
    from + PIECE >= bundle.targets.length && tx.pieces.delete([chore.id, position]),
    piece && unpacked < chore.size ? tx.chores.put({ ...chore, unpacked }) : tx.chores.delete(chore.id),
  ]);
  return [position + from, drafts];
}

async function unpack(tx: BatchWriting, choreId: string): Promise<boolean> {
  const chore = await tx.chores.get(choreId);
  if (chore?.type !== 'batch') return false;
  const [batch, [position, drafts]] = await Promise.all([tx.batches.get(chore.batchId ?? ''), takeDrafts(tx, chore)]);
  if (!batch) return true;
  const actions = drafts.map((draft, at) => actionFrom(draft, batch, position + at));
  await Promise.all(actions.map((action) => tx.actions.add(action)));
  const overtaken = actions.filter((action) =>
    chore.clicks.some((click) => click.target === action.target && isOvertaken(action, batch, click)),
  );
  if (overtaken.length > 0) await moveAll(tx, batch, overtaken, superseded);
  return true;
}

/** Turns some rows of an accepted batch into actions. False once there are none. */
export function unpackNext({ db }: Context, choreId: string): Promise<boolean> {
  return write(db, [...BATCH_STORES], (tx) => unpack(tx, choreId));
}
