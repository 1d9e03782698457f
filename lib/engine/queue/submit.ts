import { isAddress } from '../../blocks/handle.ts';
import { fieldNames, type Kind, pickFields } from '../../blocks/model.ts';
import { Failure } from '../../blocks/problem.ts';
import { KIND_RULES, namesAccount } from '../../kinds/index.ts';
import type { Action, Asked, Batch, Submission, WriteRequest } from '../../store/actions.ts';
import { write } from '../../store/database.ts';
import { actionId } from '../../store/queries.ts';
import type { ListKey } from '../../store/records.ts';
import type { Context } from '../context.ts';
import { moveAll, type QueueWriting, withdrawal } from './transitions.ts';

/** More than this is bulk work, wherever it was asked for. */
const MAX_URGENT = 10;

export type Draft = WriteRequest & Pick<Asked, 'undoOf' | 'displayName'>;

function checked(kind: Kind, request: WriteRequest): WriteRequest {
  const rules = KIND_RULES[kind];
  if (request.op === 'update' && !rules.editable) throw new Failure('notOffered');
  const fields = pickFields(request.fields ?? {}, fieldNames(rules.defaults));
  // An existing block is named as the server has it, which on an old server may be no valid name at all.
  if (request.op !== 'add') return { ...request, fields };
  const isResolvable = namesAccount(kind) && isAddress(request.target) && URL.canParse(request.target);
  const target = isResolvable ? request.target : rules.normalize(request.target);
  if (target === null) throw new Failure('invalidTarget', { detail: request.target });
  return { ...request, target, remoteId: undefined, fields: { ...rules.defaults, ...fields } };
}

function newBatchId(context: Context): string {
  context.lastBatchTime = Math.max(context.now(), context.lastBatchTime + 1);
  return `${context.lastBatchTime.toString(36).padStart(9, '0')}-${crypto.randomUUID().slice(0, 8)}`;
}

/** Stores a batch and its actions in the caller's transaction. */
export async function storeBatch(
  context: Context,
  tx: QueueWriting,
  about: Omit<Batch, 'id' | 'createdAt' | 'counts'>,
  drafts: Draft[],
): Promise<Batch> {
  const { connectionId, kind } = about;
  const batch: Batch = {
    ...about,
    id: newBatchId(context),
    createdAt: context.now(),
    counts: { waiting: drafts.length, asking: 0, done: 0, skipped: 0, failed: 0, cancelled: 0 },
    openOn: connectionId,
  };
  const actions = drafts.map(
    (draft, position): Action => ({
      ...draft,
      id: actionId(batch.id, position),
      batchId: batch.id,
      connectionId,
      kind,
      state: 'waiting',
      openKey: [connectionId, kind, draft.target],
    }),
  );
  await Promise.all([tx.batches.add(batch), ...actions.map((action) => tx.actions.add(action))]);
  return batch;
}

/** Whether `older`, run after a click on its target, could reverse that click. */
function isOvertaken(older: Action, batch: Batch, { op, fields = {} }: WriteRequest): boolean {
  // Clicks keep their order among themselves.
  const isInLine = batch.urgent && older.state === 'waiting';
  if (op !== 'update') return !isInLine || older.op !== op;
  return !isInLine && older.op === op && fieldNames(fields).some((name) => older.fields?.[name] !== undefined);
}

/** A click jumps the queue, so older work on its target must not run afterwards and reverse it. */
async function supersede(tx: QueueWriting, { connectionId, kind }: ListKey, click: WriteRequest): Promise<void> {
  for (const older of await tx.actions.index('openKey').getAll([connectionId, kind, click.target])) {
    const batch = await tx.batches.get(older.batchId);
    if (!batch || !isOvertaken(older, batch, click)) continue;
    await moveAll(tx, batch, [older], (action) => withdrawal(action, { code: 'superseded' }));
  }
}

/** Accepts writes. Once this returns they are on disk, and will be carried out whatever happens to the worker. */
export async function submit(context: Context, { requests, ...about }: Submission): Promise<string> {
  if (requests.length === 0) throw new Failure('badMessage', { detail: 'requests' });
  const drafts = requests.map((request) => checked(about.kind, request));
  const urgent =
    about.origin === 'popup' || about.origin === 'page' || (about.origin === 'manager' && drafts.length <= MAX_URGENT);
  if (about.isPrivate) about.sourceUrl = undefined;

  const batch = await write(context.db, ['connections', 'batches', 'actions'], async (tx) => {
    const connection = await tx.connections.get(about.connectionId);
    if (!connection) throw new Failure('noConnection');
    if (connection.offers[about.kind] !== 'full') throw new Failure('notOffered');
    if (urgent) for (const draft of drafts) await supersede(tx, about, draft);
    return storeBatch(context, tx, { ...about, urgent }, drafts);
  });
  context.announce({ about: 'queue' });
  return batch.id;
}
