import { isAddress } from '../../blocks/handle.ts';
import { fieldNames, type Kind, pickFields } from '../../blocks/model.ts';
import { Failure } from '../../blocks/problem.ts';
import { KIND_RULES, namesAccount } from '../../kinds/index.ts';
import type { Batch, Draft, Submission, WriteRequest } from '../../store/actions.ts';
import { BUNDLE, type Bundle, bundleOf } from '../../store/bundle.ts';
import { PIECE, type Stage, slices } from '../../store/chores.ts';
import { type Writing, write } from '../../store/database.ts';
import type { ListKey } from '../../store/records.ts';
import { poolKey } from '../../store/subscriptions.ts';
import { type Context, newId } from '../context.ts';
import { BATCH_STORES, stageBundles, storeRows } from './batches.ts';
import { holdOn } from './hold.ts';
import { overtake } from './overtake.ts';

/** More than this is bulk work, wherever it was asked for. */
export const MAX_URGENT = 10;

type Shape = Omit<WriteRequest, 'target'>;

function checkedShape(kind: Kind, shape: Shape): Shape {
  const { editable, defaults } = KIND_RULES[kind];
  if (shape.op === 'update' && !editable) throw new Failure('notOffered');
  const fields = pickFields(shape.fields ?? {}, fieldNames(defaults));
  return shape.op === 'add'
    ? { ...shape, remoteId: undefined, fields: { ...defaults, ...fields } }
    : { ...shape, fields };
}

function checkedTarget(kind: Kind, { op }: Shape, asked: string): string {
  // An existing block is named as the server has it, which on an old server may be no valid name at all.
  if (op !== 'add' || (namesAccount(kind) && isAddress(asked) && URL.canParse(asked))) return asked;
  const target = KIND_RULES[kind].normalize(asked);
  if (target === null) throw new Failure('invalidTarget', { detail: asked });
  return target;
}

function checked(kind: Kind, request: WriteRequest): WriteRequest {
  return { ...checkedShape(kind, request), target: checkedTarget(kind, request, request.target) };
}

function checkedBundle(kind: Kind, { targets, shapes, shapeOf }: Bundle<WriteRequest>): Bundle {
  const shapeAt = (at: number): Shape => {
    const shape = shapes[shapeOf[at] ?? -1];
    if (!shape) throw new Failure('badMessage', { detail: 'shapeOf' });
    return shape;
  };
  return {
    targets: targets.map((target, at) => checkedTarget(kind, shapeAt(at), target)),
    shapes: shapes.map((shape) => checkedShape(kind, shape)),
    shapeOf,
  };
}

/** Takes more rows of a batch that is too large for one message. They count for nothing until it is submitted. */
export async function stageBundled(
  context: Context,
  list: ListKey,
  stage: Stage,
  bundles: Bundle<WriteRequest>[],
): Promise<Stage> {
  return stageBundles(
    context,
    list,
    stage,
    bundles.map((bundle) => checkedBundle(list.kind, bundle)),
  );
}

/** As `stageBundled`. */
export async function stageRequests(
  context: Context,
  list: ListKey,
  from: Stage,
  requests: WriteRequest[],
): Promise<Stage> {
  let stage = from;
  for (const some of slices(requests, BUNDLE)) stage = await stageBundled(context, list, stage, [bundleOf(some)]);
  return stage;
}

/** Its pool is to learn how it ends. A review may have found more or fewer suggestions than were counted. */
async function tellPool({ pools }: Writing<'pools'>, batch: Batch): Promise<void> {
  const pool = await pools.get(poolKey(batch));
  if (!pool) throw new Failure('noSubscription');
  await pools.put({
    ...pool,
    batchIds: [...pool.batchIds, batch.id],
    backlog: batch.isAutomatic ? pool.backlog : 'all',
  });
}

/**
 * Accepts writes, after those at `stage`. Once this returns they are all on disk, and will be carried out whatever
 * happens to the worker. If it fails, none will.
 */
export async function submit(context: Context, submission: Submission, stage?: Stage): Promise<Batch> {
  const { requests, listed, severities, ...about } = submission;
  const { connectionId, kind, origin, source } = about;
  if (requests.length === 0) throw new Failure('badMessage', { detail: 'requests' });
  const size = (stage?.position ?? 0) + requests.length;
  const { most = Infinity } = KIND_RULES[kind];
  if (size > most) throw new Failure('listFull', { detail: most.toLocaleString() });
  const also = requests.find((request) => request.also)?.also;
  if (also && (size > 1 || KIND_RULES[also.kind].targets !== KIND_RULES[kind].targets))
    throw new Failure('badMessage', { detail: 'also' });
  const urgent =
    origin === 'popup' || origin === 'page' || (origin === 'manager' && !stage && requests.length <= MAX_URGENT);
  const draftOf = (request: WriteRequest): Draft => {
    const problem = urgent && size === 1 && holdOn(context, request);
    return { ...checked(kind, request), ...(problem && { problem }) };
  };
  const rows =
    stage || requests.length > PIECE
      ? await stageRequests(context, about, stage ?? { id: newId(context), position: 0 }, requests)
      : requests.map(draftOf);
  if (urgent) context.rightOfWay.claim();
  if (about.isPrivate) Object.assign(about, { sourceUrl: undefined, postUrl: undefined });
  const clicks = urgent ? requests.map((request) => checked(kind, request)) : [];

  const batch = await write(context.db, [...BATCH_STORES, 'connections', 'sources', 'pools'], async (tx) => {
    const [connection] = await Promise.all([
      tx.connections.get(connectionId),
      urgent && overtake(tx, about, clicks, 'id' in rows ? rows.id : undefined),
    ]);
    if (!connection) throw new Failure('noConnection');
    if ([kind, also?.kind].some((one) => one && connection.offers[one] !== 'full')) throw new Failure('notOffered');
    if (source && listed !== undefined) {
      await tx.sources.put({ connectionId, kind, source, importedAt: context.now(), targets: [listed], severities });
    }
    const stored = await storeRows(context, tx, { ...about, urgent }, rows);
    if (origin === 'subscription') await tellPool(tx, stored);
    return stored;
  });
  context.announce({ about: 'queue' });
  return batch;
}
