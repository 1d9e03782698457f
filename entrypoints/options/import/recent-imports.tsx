import type { VNode } from 'preact';
import type { Database } from '../../../lib/store/database.ts';
import { readOpenBatches, readRecentBatches } from '../../../lib/store/queries.ts';
import { aboutQueue, useStored } from '../../../lib/ui/hooks.ts';
import { t } from '../../../lib/ui/strings.ts';
import { BatchCard } from '../history/batch-card.tsx';

const SEARCHED = 200;
const SHOWN = 4;

/** Every open import and the last few, with their undos, newest first. */
async function readImports(db: Database): Promise<string[]> {
  const [open, recent] = await Promise.all([readOpenBatches(db), readRecentBatches(db, SEARCHED)]);
  const batches = [...open.filter(({ source }) => source), ...recent.filter(({ source }) => source).slice(0, SHOWN)];
  return [...new Set(batches.map(({ id }) => id))].sort().reverse();
}

export function RecentImports({ db, startedId }: { db: Database; startedId?: string }): VNode | null {
  const ids = useStored(() => readImports(db), [], aboutQueue);
  if (!ids?.length) return null;
  return (
    <section class="stack narrow">
      <div class="row spread">
        <h2>{t('importRecent')}</h2>
        <a href="#/history">{t('importAllHistory')}</a>
      </div>
      {ids.map((id) => (
        <BatchCard key={id} db={db} batchId={id} showsOrigin keepsFocus={id === startedId} />
      ))}
    </section>
  );
}
