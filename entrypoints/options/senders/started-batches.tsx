import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { Database } from '../../../lib/store/database.ts';
import { BatchCard } from '../history/batch-card.tsx';
import { useCards } from '../history/use-cards.ts';
import { Pending } from '../parts/pending.tsx';
import { useTabMemory } from '../parts/tab-memory.ts';

const MOST_SHOWN = 4;

/** Each with its undo above it. */
async function withUndos(db: Database, ids: string[]): Promise<string[]> {
  const batches = await Promise.all(ids.map((id) => db.get('batches', id)));
  return batches.flatMap((batch) => (batch ? [...(batch.undoneBy ? [batch.undoneBy] : []), batch.id] : []));
}

/** The cards of the batches that a screen has started in this tab, and the way to add one. */
export function useStartedBatches(db: Database, screen: string): [cards: VNode | null, add: (batchId: string) => void] {
  const [stored = '', store] = useTabMemory(`batches ${screen}`);
  const [startedId, setStartedId] = useState<string>();
  const ids = stored.split(' ').filter(Boolean);
  const { status, value: cards = [] } = useCards(db, () => withUndos(db, ids), [], [stored]);

  function add(batchId: string): void {
    store([batchId, ...ids].slice(0, MOST_SHOWN).join(' '));
    setStartedId(batchId);
  }

  if (status === 'loading' && ids.length > 0) return [<Pending key="pending" />, add];
  if (cards.length === 0) return [null, add];
  return [
    <div key="cards" class="stack">
      {cards.map((view) => (
        <BatchCard key={view.batch.id} db={db} view={view} takesFocus={view.batch.id === startedId} />
      ))}
    </div>,
    add,
  ];
}
