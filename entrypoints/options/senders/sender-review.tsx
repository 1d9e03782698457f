import type { VNode } from 'preact';
import { useMemo, useRef, useState } from 'preact/hooks';
import type { WholePost } from '../../../lib/blocks/evidence.ts';
import type { Sender } from '../../../lib/blocks/senders.ts';
import { EVERYONE, narrow } from '../../../lib/features/senders/query.ts';
import type { SenderRow } from '../../../lib/features/senders/rows.ts';
import { findThreads } from '../../../lib/features/senders/threads.ts';
import { useAim } from '../../../lib/ui/aim.ts';
import { keepPlaces } from '../../../lib/ui/places.ts';
import { t } from '../../../lib/ui/strings.ts';
import { SenderActions } from './sender-actions.tsx';
import { SenderFilters } from './sender-filters.tsx';
import { SenderItem } from './sender-item.tsx';
import { ServerOffer } from './server-offer.tsx';
import type { SenderSource } from './source.ts';
import { useSenderRows, useTicks } from './use-senders.ts';
import './senders.css';

const PAGE = 100;

const idOf = ({ profile }: Sender): string => profile.id;

interface Props {
  source: SenderSource;
  /** Tells this review's ticks from another's. */
  name: string;
  senders: Sender[];
  /** When the reading of their relationships began. */
  readAt: number;
  /** The first posts of threads. Absent where all the senders are of one thread. */
  posts?: WholePost[];
  isReading?: boolean;
}

/** The rows of Mentions and of a pile-on: facts to choose by, and what can be done about the chosen. */
export function SenderReview({ source, name, senders, readAt, posts, isReading }: Props): VNode {
  const { app, connection } = source;
  const rows = useSenderRows(app, connection.id, senders, readAt);
  const ticks = useTicks(`${connection.id} ${name}`);
  const [query, setQuery] = useState(EVERYONE);
  const [limit, setLimit] = useState(PAGE);
  const threads = useMemo(() => findThreads(senders, posts ?? []), [senders, posts]);
  const { ticked, tick } = ticks;
  const shown = useMemo(
    () => narrow(rows, query, { threads, ticked, now: Date.now() }),
    [rows, query, threads, query.status === 'ticked' && ticked],
  );

  // Under the pointer a row keeps its place, though later pages or a block would move it or take it away.
  const aim = useAim();
  const drawn = useRef<SenderRow[]>([]);
  const latest = (row: SenderRow): SenderRow => rows.find((one) => idOf(one) === idOf(row)) ?? row;
  drawn.current = (aim.isAimedAt ? keepPlaces(drawn.current, shown, idOf, latest) : shown).slice(0, limit);

  return (
    <section class="sender-review stack" aria-label={t('sendersLabel')}>
      <SenderFilters
        rows={rows}
        threads={posts && threads.list}
        ownId={connection.accountId}
        query={{ ...query, thread: query.thread && threads.of(query.thread) }}
        onChange={(change) => {
          drawn.current = [];
          setQuery({ ...query, ...change });
          setLimit(PAGE);
        }}
      />
      <ServerOffer source={source} rows={shown} />
      <SenderActions {...{ source, rows, shown, ticks }} />
      <div {...aim.listeners}>
        {drawn.current.length === 0 ? (
          <p class="empty">{t(isReading ? 'mentionsReading' : 'sendersNoMatch')}</p>
        ) : (
          <ul class="plain-list senders">
            {drawn.current.map((row) => (
              <SenderItem key={idOf(row)} row={row} isTicked={ticked.has(idOf(row))} onTick={(on) => tick([row], on)} />
            ))}
          </ul>
        )}
      </div>
      {shown.length > limit && (
        <p class="hint">
          {t('listCount', { shown: limit, total: shown.length })}{' '}
          <button type="button" class="link" onClick={() => setLimit(limit + PAGE)}>
            {t('showMore')}
          </button>
        </p>
      )}
    </section>
  );
}
