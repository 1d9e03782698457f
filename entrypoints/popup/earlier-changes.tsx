import type { VNode } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import type { Database } from '../../lib/store/database.ts';
import { readBatchesNeedingUser, readOpenBatches } from '../../lib/store/queries.ts';
import { ReportCard, useStory } from '../../lib/ui/report/report-card.tsx';
import { t } from '../../lib/ui/strings.ts';
import type { Offer } from './offer.ts';
import { Step } from './step.tsx';
import { shownBatches } from './use-click.ts';

const MAX_SHOWN = 3;

function EarlierChange({ db, batchId }: { db: Database; batchId: string }): VNode | null {
  const story = useStory(db, [batchId]);
  return story ? <ReportCard report={story} /> : null;
}

/** Work from other pages that was waiting, asking or failed when the popup opened: what the badge points to. */
export function EarlierChanges({ db, offer }: { db: Database; offer: Offer }): VNode | null {
  const [batchIds, setBatchIds] = useState<string[]>([]);
  // The page's answer can bring up a card that tells of one of them, or take such a card away.
  useEffect(() => {
    if (offer.isHeld) return;
    void Promise.all([readBatchesNeedingUser(db), readOpenBatches(db)]).then((found) => {
      const ids = new Set(found.flat().map(({ id }) => id));
      setBatchIds([...ids].filter((id) => !shownBatches.has(id)).slice(0, MAX_SHOWN));
    });
  }, [db, offer]);
  if (batchIds.length === 0) return null;
  return (
    <Step label={t('popupPending')} startsOpen>
      {batchIds.map((id) => (
        <EarlierChange key={id} db={db} batchId={id} />
      ))}
    </Step>
  );
}
