import { send } from '../../lib/messages.ts';
import type { Submission } from '../../lib/store/actions.ts';
import { LOAD, type Stage, slices } from '../../lib/store/chores.ts';

/** Queues any number of requests, whole or not at all. One large message would hold up every click. */
export async function submitBatch({ requests, ...about }: Submission): Promise<string> {
  const { connectionId, kind } = about;
  const loads = [...slices(requests, LOAD)];
  const last = loads.pop() ?? [];
  let stage: Stage | undefined;
  for (const load of loads) {
    stage ??= { id: crypto.randomUUID(), position: 0 };
    stage = await send('queue.stage', { connectionId, kind, stage, requests: load });
  }
  return send('queue.submit', { ...about, requests: last, stage });
}
