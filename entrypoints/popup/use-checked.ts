import { useEffect } from 'preact/hooks';
import { send } from '../../lib/messages.ts';
import type { CachedBlock } from '../../lib/store/records.ts';

/**
 * Has the server confirm, once, the blocks that a card shows as it opens. One that another app has lifted then leaves
 * the cache, and so the card.
 */
export function useChecked(blocks: (CachedBlock | undefined)[] | undefined): void {
  useEffect(() => {
    if (!blocks) return;
    // Without an answer, the cache is all there is to go by.
    for (const { connectionId, kind, target } of blocks.filter((block) => block !== undefined))
      send('block.check', { connectionId, kind, target }).catch(() => undefined);
  }, [blocks === undefined]);
}
