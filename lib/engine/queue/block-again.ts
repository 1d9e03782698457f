import { fieldNames, hasEnded, pickFields } from '../../blocks/model.ts';
import { Failure } from '../../blocks/problem.ts';
import { KIND_RULES } from '../../kinds/index.ts';
import type { Batch, WriteRequest } from '../../store/actions.ts';
import type { EndedBlock } from '../../store/notes.ts';
import { keyOf } from '../../store/queries.ts';
import type { ListKey } from '../../store/records.ts';
import type { Context } from '../context.ts';
import { submit } from './submit.ts';

function requestFor({ kind, target, block: { fields }, reason }: EndedBlock, now: number): WriteRequest {
  const settable = pickFields(
    fields,
    fieldNames(fields).filter((name) => name !== 'isPartial'),
  );
  const lasting = hasEnded(fields, now) ? { endsAt: 0 } : {};
  return {
    op: 'add',
    target,
    fields: { ...KIND_RULES[kind].mildest, ...settable, ...lasting },
    noteChange: { reason },
  };
}

/** Makes new blocks like those that ended on these targets. Each gets the old reason, and neither its expiry nor its owner. */
export async function blockAgain(context: Context, list: ListKey, targets: string[]): Promise<Batch> {
  const tx = context.db.transaction(['endedBlocks', 'blocks']);
  const read = (target: string): Promise<[EndedBlock | undefined, unknown]> =>
    Promise.all([
      tx.objectStore('endedBlocks').get(keyOf(list, target)),
      tx.objectStore('blocks').getKey(keyOf(list, target)),
    ]);
  const states = await Promise.all(targets.map(read));
  const found = states.flatMap(([ended, isBlocked]) => (ended && !isBlocked ? ended : []));
  if (found.length === 0) throw new Failure(states.some(([, isBlocked]) => isBlocked) ? 'already' : 'forgotten');
  const blocks = new Map(found.map(({ target, block }) => [target, KIND_RULES[list.kind].restores?.(block)]));
  const requests = found.map((ended) => requestFor(ended, context.now()));
  const sourceUrl = found.length === 1 ? found[0]?.sourceUrl : undefined;
  return submit(context, { ...list, origin: 'manager', requests, sourceUrl }, undefined, (target) =>
    blocks.get(target),
  );
}
