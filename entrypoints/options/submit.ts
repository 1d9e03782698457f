import { send } from '../../lib/messages.ts';
import type { Submission, WriteRequest } from '../../lib/store/actions.ts';
import type { Bundle } from '../../lib/store/bundle.ts';
import { bundlesOf, type Stage, splitForHandover } from '../../lib/store/chores.ts';

export type Load = Bundle<WriteRequest>[];

/** Queues the requests of `loads` and then those of `submission`, whole or not at all. */
export async function submitAfter(
  loads: Iterable<Load> | AsyncIterable<Load>,
  submission: Submission,
): Promise<string> {
  const { connectionId, kind } = submission;
  let stage: Stage | undefined;
  for await (const bundles of loads) {
    stage ??= { id: crypto.randomUUID(), position: 0 };
    stage = await send('queue.stageBundled', { connectionId, kind, stage, bundles });
  }
  return send('queue.submit', { ...submission, stage });
}

/** Queues any number of requests. One large message would hold up every click. */
export function submitBatch({ requests, ...about }: Submission): Promise<string> {
  const { ahead, last } = splitForHandover(requests);
  return submitAfter(ahead.map(bundlesOf), { ...about, requests: last });
}
