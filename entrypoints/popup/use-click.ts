import { useLayoutEffect, useState } from 'preact/hooks';
import type { Database } from '../../lib/store/database.ts';
import { useHeld } from '../../lib/ui/aim.ts';
import { type Task, useTask } from '../../lib/ui/hooks.ts';
import type { Story } from '../../lib/ui/report/read.ts';
import { useStory } from '../../lib/ui/report/report-card.tsx';
import type { ConnectionStanding } from './standing.ts';

/** Batches that some card of this popup tells of, so that the list of earlier changes leaves them out. */
export const shownBatches = new Set<string>();

interface Click extends Pick<Task, 'problem'> {
  story?: Story;
  /** Whether the user pressed something here, as opposed to finding work already waiting. */
  isOwn: boolean;
  /** While true the card shows its report and no buttons of its own. */
  isOpen: boolean;
  start(submit: () => Promise<string[]>): void;
}

/** Follows a card's latest click, or the work that was already waiting on its target. */
export function useClick(db: Database, standings: ConnectionStanding[] = []): Click {
  const waitingBatchIds = standings.flatMap(({ openBatchId }) => openBatchId ?? []);
  const [clicked, setClicked] = useState<string[]>();
  const found = useHeld(waitingBatchIds, waitingBatchIds.length === 0);
  const task = useTask();
  const batchIds = clicked ?? found;
  useLayoutEffect(() => {
    for (const id of batchIds) shownBatches.add(id);
    return () => {
      for (const id of batchIds) shownBatches.delete(id);
    };
  }, [batchIds.join()]);
  const { value: story } = useStory(db, batchIds);
  const isUnsettled = story ? story.tone === 'waiting' || story.tone === 'question' : batchIds.length > 0;
  return {
    story,
    problem: task.problem,
    isOwn: clicked !== undefined,
    // The report can be read a moment later than the standings, whose button would then contradict it.
    isOpen: isUnsettled || waitingBatchIds.length > 0,
    start: (submit) => void task.run(async () => setClicked(await submit())),
  };
}
