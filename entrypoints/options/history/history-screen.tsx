import type { VNode } from 'preact';
import { useRef, useState } from 'preact/hooks';
import { findBatches } from '../../../lib/features/search/history.ts';
import { send } from '../../../lib/messages.ts';
import type { AppState } from '../../../lib/store/app-state.ts';
import { t } from '../../../lib/ui/strings.ts';
import { TextField } from '../parts/controls.tsx';
import { Dialog } from '../parts/dialog.tsx';
import { ScreenHeading } from '../parts/screen.tsx';
import { BatchCard } from './batch-card.tsx';
import { useCards } from './use-cards.ts';

const PAGE = 25;

export function HistoryScreen({
  app: { db },
  wasNothingBlocked,
}: {
  app: AppState;
  wasNothingBlocked: boolean;
}): VNode {
  const [search, setSearch] = useState('');
  const [limit, setLimit] = useState(PAGE);
  const [isClearing, setIsClearing] = useState(false);
  const [texts] = useState(new Map<string, string>());
  const wanted = search.trim().toLowerCase().replace(/^@/, '');
  const hasMore = useRef(false);
  async function find(): Promise<string[]> {
    const ids = await findBatches(db, wanted, limit + 1, texts);
    hasMore.current = ids.length > limit;
    return ids.slice(0, limit);
  }
  const { status, value: cards } = useCards(db, find, [wanted], [limit]);

  return (
    <div class="stack narrow">
      <ScreenHeading title={t('navHistory')} intro={t('historyIntro')} />
      {wasNothingBlocked && (
        <p class="caution" role="alert">
          {t('historyNothingBlocked')}
        </p>
      )}
      <div class="row flags">
        <TextField isInline type="search" label={t('search')} value={search} onInput={setSearch} />
        <button type="button" onClick={() => setIsClearing(true)}>
          {t('historyClear')}
        </button>
      </div>
      {status === 'loading' && <p class="card empty">{t('listLoading')}</p>}
      {cards?.length === 0 && <p class="card empty">{t(wanted ? 'historyNoMatch' : 'historyEmpty')}</p>}
      {cards?.map((view) => (
        <BatchCard key={view.batch.id} db={db} view={view} showsOrigin />
      ))}
      {cards && hasMore.current && (
        <button type="button" class="show-more" onClick={() => setLimit(limit + PAGE)}>
          {t('showMore')}
        </button>
      )}
      {isClearing && (
        <Dialog
          title={t('historyClearTitle')}
          submitLabel={t('historyClear')}
          isDangerous
          onSubmit={() => send('history.clear')}
          onClose={() => setIsClearing(false)}
        >
          <p>{t('historyClearWarning')}</p>
        </Dialog>
      )}
    </div>
  );
}
