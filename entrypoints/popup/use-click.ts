import { useLayoutEffect, useState } from 'preact/hooks';
import type { ConnectionState } from '../../lib/features/popup/target-state.ts';
import type { Database } from '../../lib/store/database.ts';
import { useHeld } from '../../lib/ui/aim.ts';
import { type Task, useTask } from '../../lib/ui/hooks.ts';
import { useClickNotice } from '../../lib/ui/notice/notice-card.tsx';
import type { ClickNotice } from '../../lib/ui/notice/read.ts';

/** Batches that some card of this popup tells of, so that the list of earlier changes leaves them out. */
export const shownBatches = new Set<string>();

interface Click extends Pick<Task, 'problem'> {
  notice?: ClickNotice;
  /** Whether the user pressed something here, as opposed to finding work already waiting. */
  isOwn: boolean;
  /** While true the card shows its notice and no buttons of its own. */
  isOpen: boolean;
  start(submit: () => Promise<string[]>): void;
}

/** Follows a card's latest click, or the work that was already waiting on its target. */
export function useClick(db: Database, states: ConnectionState[] = []): Click {
  const waitingBatchIds = states.flatMap(({ openBatchId }) => openBatchId ?? []);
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
  const { value: notice } = useClickNotice(db, batchIds);
  const isUnsettled = notice ? notice.tone === 'waiting' || notice.tone === 'question' : batchIds.length > 0;
  return {
    notice,
    problem: task.problem,
    isOwn: clicked !== undefined,
    // The notice can be read a moment later than the target's states, whose button would then contradict it.
    isOpen: isUnsettled || waitingBatchIds.length > 0,
    start: (submit) => void task.run(async () => setClicked(await submit())),
  };
}
