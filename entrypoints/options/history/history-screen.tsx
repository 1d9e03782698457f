import type { VNode } from 'preact';
import { useRef, useState } from 'preact/hooks';
import { bothSpellings } from '../../../lib/blocks/unicode.ts';
import { send } from '../../../lib/messages.ts';
import type { Database } from '../../../lib/store/database.ts';
import { readAll } from '../../../lib/store/large-reads.ts';
import { readRecentBatches, wholeBatch } from '../../../lib/store/queries.ts';
import type { AppState } from '../../../lib/ui/app-state.ts';
import { t } from '../../../lib/ui/strings.ts';
import { TextField } from '../parts/controls.tsx';
import { Dialog } from '../parts/dialog.tsx';
import { BatchCard } from './batch-card.tsx';
import { useCards } from './use-cards.ts';

const PAGE = 25;

/** The batches that mention `search`, up to `limit`. `texts` saves reading a batch's rows for every keystroke. */
async function findBatches(db: Database, search: string, limit: number, texts: Map<string, string>): Promise<string[]> {
  // A partner is on its batch's card, and has the same target.
  const all = await readRecentBatches(db, search ? Number.POSITIVE_INFINITY : 2 * limit);
  const batches = all.filter(({ isPartner }) => !isPartner);
  if (!search) return batches.slice(0, limit).map(({ id }) => id);
  const found: string[] = [];
  for (const batch of batches) {
    if (!texts.has(batch.id)) {
      const targets = (await readAll(db, 'actions', wholeBatch(batch.id))).map(({ target }) => bothSpellings(target));
      texts.set(batch.id, [batch.source, batch.reason, ...targets].join('\n').toLowerCase());
    }
    if (texts.get(batch.id)?.includes(search) && found.push(batch.id) === limit) break;
  }
  return found;
}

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
      <div>
        <h1>{t('navHistory')}</h1>
        <p class="intro">{t('historyIntro')}</p>
      </div>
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
