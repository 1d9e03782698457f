import type { VNode } from 'preact';
import type { Database } from '../../../lib/store/database.ts';
import { readOpenBatches } from '../../../lib/store/queries.ts';
import type { ListKey } from '../../../lib/store/records.ts';
import { aboutQueue, useStored } from '../../../lib/ui/hooks.ts';
import { useStory } from '../../../lib/ui/report/report-card.tsx';
import { BatchCard } from '../history/batch-card.tsx';

const MAX_SHOWN = 3;

interface Props {
  db: Database;
  list: ListKey;
  lastBatchId: string | undefined;
}

/** The latest change made on this screen, with its Undo, and other work still open on the list. */
export function ListActivity({ db, list, lastBatchId }: Props): VNode {
  const latest = useStory(db, lastBatchId ? [lastBatchId] : [])?.views[0]?.batch.id;
  const open = useStored(() => readOpenBatches(db, list.connectionId), [list.connectionId], aboutQueue) ?? [];
  const others = open.filter(
    ({ id, kind, undoOf }) =>
      kind === list.kind && ![id, undoOf ?? id].some((one) => one === latest || one === lastBatchId),
  );
  return (
    <>
      {latest && <BatchCard db={db} batchId={latest} keepsFocus />}
      {others.slice(0, MAX_SHOWN).map(({ id }) => (
        <BatchCard key={id} db={db} batchId={id} />
      ))}
    </>
  );
}
