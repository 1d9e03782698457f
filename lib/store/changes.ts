import type { ListKey } from './records.ts';

const CHANNEL = 'palisade';

/** Says what to read again. The database holds the facts. */
export type Change =
  | { about: 'connections' | 'queue' | 'subscriptions' }
  /** Without `targets`, only the list's sync state changed. */
  | ({ about: 'list'; targets?: string[] } & ListKey)
  | { about: 'everything' };

/** A broadcast channel reaches the extension's own pages, and no content script. */
export function openChannel(): BroadcastChannel {
  return new BroadcastChannel(CHANNEL);
}

export function onChanges(listener: (changes: Change[]) => void): () => void {
  const channel = openChannel();
  channel.onmessage = (event: MessageEvent<Change[]>) => listener(event.data);
  return () => channel.close();
}
