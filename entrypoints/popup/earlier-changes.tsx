import type { VNode } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import type { Database } from '../../lib/store/database.ts';
import { readBatchesNeedingUser, readOpenBatches } from '../../lib/store/queries.ts';
import { ReportCard, useStory } from '../../lib/ui/report/report-card.tsx';
import { t } from '../../lib/ui/strings.ts';
import { shownBatches } from './use-click.ts';

const MAX_SHOWN = 3;

function EarlierChange({ db, batchId }: { db: Database; batchId: string }): VNode | null {
  const story = useStory(db, [batchId]);
  return story ? <ReportCard report={story} /> : null;
}

/** Work from other pages that was waiting, asking or failed when the popup opened: what the badge points to. */
export function EarlierChanges({ db }: { db: Database }): VNode | null {
  const [batchIds, setBatchIds] = useState<string[]>([]);
  useEffect(() => {
    void Promise.all([readBatchesNeedingUser(db), readOpenBatches(db)]).then((found) => {
      const ids = new Set(found.flat().map(({ id }) => id));
      setBatchIds([...ids].filter((id) => !shownBatches.has(id)).slice(0, MAX_SHOWN));
    });
  }, [db]);
  if (batchIds.length === 0) return null;
  return (
    <section class="stack">
      <h2>{t('popupPending')}</h2>
      {batchIds.map((id) => (
        <EarlierChange key={id} db={db} batchId={id} />
      ))}
    </section>
  );
}
