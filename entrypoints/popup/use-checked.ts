import { useEffect } from 'preact/hooks';
import { send } from '../../lib/messages.ts';
import type { CachedBlock } from '../../lib/store/records.ts';

/** Blocks that some card of this popup has had checked. A domain's block shows on its author's card too. */
const checked = new Set<string>();

/**
 * Has the server confirm, once, the blocks that a card shows as it opens. One that another app has lifted then leaves
 * the cache, and so the card.
 */
export function useChecked(blocks: (CachedBlock | undefined)[] | undefined): void {
  useEffect(() => {
    const own: string[] = [];
    for (const { connectionId, kind, target } of blocks?.filter((block) => block !== undefined) ?? []) {
      const key = [connectionId, kind, target].join();
      if (checked.has(key)) continue;
      checked.add(key);
      own.push(key);
      // Without an answer, the cache is all there is to go by.
      send('block.check', { connectionId, kind, target }).catch(() => undefined);
    }
    return () => {
      for (const key of own) checked.delete(key);
    };
  }, [blocks === undefined]);
}
