import { send } from '../messages.ts';
import type { Submission, WriteRequest } from '../store/actions.ts';
import { STAGE_SIZE, type Stage } from '../store/bulk-jobs.ts';

/** Queues `count` requests, whole or not at all. They go in several messages, since a large one would hold up clicks. */
export async function submitInParts(
  about: Omit<Submission, 'requests'>,
  count: number,
  read: (from: number, to: number) => Promise<WriteRequest[]>,
): Promise<string> {
  const { connectionId, kind } = about;
  let stage: Stage | undefined;
  for (let from = 0; ; from += STAGE_SIZE) {
    const requests = await read(from, from + STAGE_SIZE);
    if (from + STAGE_SIZE >= count) return send('queue.submit', { ...about, requests, stage });
    stage ??= { id: crypto.randomUUID(), position: 0 };
    stage = await send('queue.stage', { connectionId, kind, stage, requests });
  }
}

export function submitBatch({ requests, ...about }: Submission): Promise<string> {
  return submitInParts(about, requests.length, async (from, to) => requests.slice(from, to));
}
