import type { VNode } from 'preact';
import type { Offer } from '../../lib/features/popup/offer.ts';
import type { Database } from '../../lib/store/database.ts';
import { readBatchesNeedingUser, readOpenBatches } from '../../lib/store/queries.ts';
import { useHeld } from '../../lib/ui/aim.ts';
import { NoticeCard, useClickNotice } from '../../lib/ui/notice/notice-card.tsx';
import { never, useStored } from '../../lib/ui/stored.ts';
import { t } from '../../lib/ui/strings.ts';
import { Step } from './step.tsx';
import { shownBatches } from './use-click.ts';

const MAX_SHOWN = 3;

function EarlierChange({ db, batchId }: { db: Database; batchId: string }): VNode | null {
  const { value: notice } = useClickNotice(db, [batchId]);
  return notice ? <NoticeCard notice={notice} /> : null;
}

/** Work from other pages that was waiting, asking or failed when the popup opened: what the badge points to. */
export function EarlierChanges({ db, offer }: { db: Database; offer: Offer }): VNode | null {
  async function read(): Promise<string[]> {
    const found = await Promise.all([readBatchesNeedingUser(db), readOpenBatches(db)]);
    return [...new Set(found.flat().map(({ id }) => id))].filter((id) => !shownBatches.has(id)).slice(0, MAX_SHOWN);
  }
  // The page's answer can bring up a card that tells of one of them, or take such a card away.
  const { value: batchIds = [] } = useStored(read, [], {
    when: never,
    rereadOn: [useHeld(offer, offer.isHeld === true)],
  });
  if (batchIds.length === 0) return null;
  return (
    <Step label={t('popupPending')} startsOpen>
      {batchIds.map((id) => (
        <EarlierChange key={id} db={db} batchId={id} />
      ))}
    </Step>
  );
}
