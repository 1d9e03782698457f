import type { ListKey } from './records.ts';

const CHANNEL = 'palisade';

/** Says what to read again. The database holds the facts. */
export type Change =
  | { about: 'connections' | 'queue' | 'subscriptions' | 'evidence' }
  /** Without `targets`, only the list's sync state changed. */
  | ({ about: 'list'; targets?: string[] } & ListKey)
  | { about: 'everything' };

/** A broadcast channel reaches the extension's own pages, and no content script. */
export function openChannel(): BroadcastChannel {
  return new BroadcastChannel(CHANNEL);
}

const listeners = new Set<(changes: Change[]) => void>();
let receiver: BroadcastChannel | undefined;

export function onChanges(listener: (changes: Change[]) => void): () => void {
  listeners.add(listener);
  receiver ??= openChannel();
  receiver.onmessage = ({ data }: MessageEvent<Change[]>) => {
    for (const each of listeners) each(data);
  };
  return () => {
    listeners.delete(listener);
    if (listeners.size > 0) return;
    receiver?.close();
    receiver = undefined;
  };
}
