import type { Connection } from '../../../lib/blocks/connection.ts';
import type { Kind } from '../../../lib/blocks/model.ts';
import { send } from '../../../lib/messages.ts';
import type { BatchDetails, WriteRequest } from '../../../lib/store/actions.ts';
import type { AppState } from '../../../lib/store/app-state.ts';

/** Where some senders were gathered, and so what a batch about them is. */
export interface SenderSource {
  app: AppState;
  connection: Connection;
  about: BatchDetails & { origin: 'mentions' | 'pileOn' };
  /** Says how much of what they sent has been read, and so will be saved. */
  evidenceNote: string;
  onStarted(batchId: string): void;
}

export async function startBatch(
  { connection, about, onStarted }: SenderSource,
  kind: Kind,
  requests: WriteRequest[],
): Promise<void> {
  onStarted(await send('queue.submit', { ...about, connectionId: connection.id, kind, requests }));
}
