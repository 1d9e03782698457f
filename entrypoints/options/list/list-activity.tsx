import type { VNode } from 'preact';
import { useRef } from 'preact/hooks';
import type { Database } from '../../../lib/store/database.ts';
import { readOpenBatches } from '../../../lib/store/queries.ts';
import type { ListKey } from '../../../lib/store/records.ts';
import { readClickNotice } from '../../../lib/ui/notice/read.ts';
import { BatchCard } from '../history/batch-card.tsx';
import { useCards } from '../history/use-cards.ts';
import { Pending } from '../parts/pending.tsx';

const MAX_SHOWN = 3;

export interface LastChange {
  batchId: string;
  /** Its row shows what became of it, and the user may be about to press the next row's button. */
  isFromRow?: boolean;
}

interface Props {
  db: Database;
  list: ListKey;
  last: LastChange | undefined;
}

/** The latest change made on this screen, with its Undo, and other work still open on the list. */
export function ListActivity({ db, list, last }: Props): VNode {
  const lastBatchId = last?.batchId;
  const latest = useRef<string>(undefined);
  async function find(): Promise<string[]> {
    const [notice, open] = await Promise.all([
      lastBatchId ? readClickNotice(db, [lastBatchId]) : undefined,
      readOpenBatches(db, list.connectionId),
    ]);
    const own = notice?.views[0]?.batch.id;
    latest.current = own;
    const others = open.filter(
      ({ id, kind, undoOf }) =>
        kind === list.kind && ![id, undoOf ?? id].some((one) => one === own || one === lastBatchId),
    );
    return [...(own ? [own] : []), ...others.slice(0, MAX_SHOWN).map(({ id }) => id)];
  }
  const cards = useCards(db, find, [list.connectionId, list.kind], [lastBatchId]);
  if (cards.status === 'loading') return <Pending />;
  return (
    <>
      {cards.value?.map((view) => {
        const isLatest = view.batch.id === latest.current;
        const reveal = last?.isFromRow && view.batch.id === lastBatchId ? 'ifNeeded' : 'always';
        return (
          <BatchCard
            key={view.batch.id}
            db={db}
            view={view}
            keepsFocus={isLatest}
            reveal={isLatest ? reveal : undefined}
          />
        );
      })}
    </>
  );
}
