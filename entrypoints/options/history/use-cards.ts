import { useRef } from 'preact/hooks';
import type { Database } from '../../../lib/store/database.ts';
import { aboutQueue, type Stored, useStored } from '../../../lib/ui/stored.ts';
import { type CardView, readCardView } from './batch-card.tsx';

function isAimedAt({ batch }: CardView): boolean {
  const card = [...document.querySelectorAll<HTMLElement>('.batch')].find(({ dataset }) => dataset.batch === batch.id);
  return card !== undefined && (card.matches(':hover') || card.contains(document.activeElement));
}

/** Whether one of `ids` tells what came of it next. */
function isContinued({ batch }: CardView, ids: string[]): boolean {
  return [batch.undoneBy, batch.followedAgainBy, batch.replacedBy].some((id) => id && ids.includes(id));
}

/**
 * The cards of the batches that `find` names. They are read together, so that none arrives late and pushes the others.
 * One that is no longer named stays while it has the pointer or the focus.
 */
export function useCards(
  db: Database,
  find: () => Promise<string[]>,
  inputs: unknown[],
  rereadOn?: unknown[],
): Stored<CardView[]> {
  const shown = useRef<CardView[]>([]);
  async function read(): Promise<CardView[]> {
    const found = await find();
    const ids = new Set([...found, ...shown.current.map(({ batch }) => batch.id)]);
    const views = await Promise.all(Array.from(ids, (id) => readCardView(db, id)));
    const cards = views.slice(0, found.length).filter((view) => view !== undefined);
    for (const left of views.slice(found.length)) {
      if (!left || !isAimedAt(left) || isContinued(left, found)) continue;
      const followers = shown.current.slice(shown.current.findIndex(({ batch }) => batch.id === left.batch.id));
      const place = cards.findIndex((card) => followers.some(({ batch }) => batch.id === card.batch.id));
      cards.splice(place < 0 ? cards.length : place, 0, left);
    }
    return cards;
  }
  const cards = useStored(read, inputs, { when: aboutQueue, rereadOn });
  shown.current = cards.value ?? [];
  return cards;
}
