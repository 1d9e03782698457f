import { useMemo, useRef } from 'preact/hooks';
import type { Action, Batch } from '../../../lib/store/actions.ts';
import type { Database } from '../../../lib/store/database.ts';
import { isOfList, readRecentBatches } from '../../../lib/store/queries.ts';
import { aboutQueue, type Stored, useStored } from '../../../lib/ui/stored.ts';
import { type CardView, readCardView } from './batch-card.tsx';

/** A press is answered at once, so its batch is among the newest. */
const RECENT = 6;

function hasFocus({ id }: Batch): boolean {
  return document.activeElement?.closest<HTMLElement>('.batch')?.dataset.batch === id;
}

function isAimedAt({ batch }: CardView): boolean {
  return hasFocus(batch) || document.querySelector<HTMLElement>('.batch:hover')?.dataset.batch === batch.id;
}

/** Whether one of `ids` tells what came of it next. */
function isContinued({ batch }: CardView, ids: string[]): boolean {
  return [batch.undoneBy, batch.followedAgainBy, batch.replacedBy].some((id) => id && ids.includes(id));
}

/** Whether a button on the card of `from` made this batch. */
function comesFrom(batch: Batch, from: Batch, lead: Action): boolean {
  const { id, undoOf, isPartner, origin } = batch;
  // Block again leaves no link, and is the only button of a card that makes a batch of the manager's.
  const isBlockAgain = origin === 'manager' && lead.op === 'remove' && isOfList(batch, from) && hasFocus(from);
  return !isPartner && (undoOf === from.id || from.followedAgainBy === id || from.replacedBy === id || isBlockAgain);
}

/** Puts each answer, the oldest first, just above the card that was pressed. */
function withAnswers(cards: CardView[], answers: [answer: CardView | undefined, fromId: string][]): CardView[] {
  return answers.reduce((placed, [answer, fromId]) => {
    const others = placed.filter(({ batch }) => batch.id !== answer?.batch.id);
    const place = others.findIndex(({ batch }) => batch.id === fromId);
    return answer && place >= 0 ? others.toSpliced(place, 0, { ...answer, isAnswer: true }) : placed;
  }, cards);
}

/**
 * The cards of the batches that `find` names. They are read together, so that none arrives late and pushes the others.
 * One that is no longer named stays while it has the pointer or the focus. What a card's button leads to is shown beside
 * that card, wherever `find` would put it.
 */
export function useCards(
  db: Database,
  find: () => Promise<string[]>,
  inputs: unknown[],
  rereadOn?: unknown[],
): Stored<CardView[]> {
  const shown = useRef<CardView[]>([]);
  /** For each answer, the card that was pressed. */
  const answers = useMemo(() => new Map<string, string>(), inputs);

  /** The newest batch at the last read. */
  const seenUpTo = useRef('');

  async function findAnswers(before: CardView[]): Promise<void> {
    const newest = (await readRecentBatches(db, RECENT)).filter(({ id }) => id > seenUpTo.current);
    seenUpTo.current = newest[0]?.id ?? seenUpTo.current;
    for (const { batch, lead } of newest.length > 0 ? before.filter(isAimedAt) : []) {
      const from = (await db.get('batches', batch.id)) ?? batch;
      for (const one of newest.toReversed()) if (comesFrom(one, from, lead)) answers.set(one.id, from.id);
    }
  }

  async function read(): Promise<CardView[]> {
    const before = shown.current;
    const found = await find();
    await findAnswers(before);
    const ids = [...new Set([...found, ...before.map(({ batch }) => batch.id), ...answers.keys()])];
    const views = await Promise.all(ids.map((id) => readCardView(db, id)));
    const cards = views.slice(0, found.length).filter((view) => view !== undefined);
    for (const left of views.slice(found.length)) {
      if (!left || answers.has(left.batch.id) || !isAimedAt(left) || isContinued(left, found)) continue;
      const followers = before.slice(before.findIndex(({ batch }) => batch.id === left.batch.id));
      const place = cards.findIndex((card) => followers.some(({ batch }) => batch.id === card.batch.id));
      cards.splice(place < 0 ? cards.length : place, 0, left);
    }
    return withAnswers(
      cards,
      Array.from(answers, ([id, fromId]) => [views[ids.indexOf(id)], fromId]),
    );
  }
  const cards = useStored(read, inputs, { when: aboutQueue, rereadOn });
  shown.current = cards.value ?? [];
  return cards;
}
