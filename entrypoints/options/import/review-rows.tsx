import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { Query, ReviewView, Wish } from '../../../lib/engine/imports/review.ts';
import { send } from '../../../lib/messages.ts';
import type { Database } from '../../../lib/store/database.ts';
import { formatDateTime, formatDuration } from '../../../lib/ui/format.ts';
import { singleClick, useComputed, useTask } from '../../../lib/ui/hooks.ts';
import { ProblemNote } from '../../../lib/ui/problem-note.tsx';
import { timeFor } from '../../../lib/ui/report/time-left.ts';
import { plural, t } from '../../../lib/ui/strings.ts';
import { TextField } from '../parts/controls.tsx';
import { Dialog } from '../parts/dialog.tsx';
import { ServerNotes } from '../parts/server-notes.tsx';
import { submitBatch } from '../submit.ts';
import type { Desk } from './desk.ts';
import { hasCost, PlanCosts, planLine, sizeOfPlan, spendingFor } from './plan-summary.tsx';
import { ProblemList, ReviewTable } from './review-table.tsx';
import { useView } from './use-review.ts';

const FILTERS = ['all', 'cautions', 'new', 'changed', 'unchanged', 'covered', 'withdrawn', 'problems'] as const;
const PAGE = 1000;

interface Props {
  db: Database;
  desk: Desk;
  wish: Wish;
  onDone(batchId?: string): void;
}

export function ReviewRows({ db, desk, wish, onDone }: Props): VNode {
  const { connection, kind, source } = wish;
  const [query, setQuery] = useState<Query>({ filter: 'all', search: '', limit: PAGE });
  const [confirming, setConfirming] = useState<ReviewView>();
  const viewing = useView(desk, connection.id, query);
  const task = useTask();
  const { view, shown, pending, tick } = viewing;
  const spending = view ? spendingFor(kind, view.plan) : [];
  const time = useComputed(() => timeFor(db, connection, spending), [JSON.stringify(spending)]);
  if (viewing.problem) return <ProblemNote problem={viewing.problem} />;
  if (!view) return <p class="hint">{t('reviewStage_comparing')}</p>;

  async function start({ revision }: ReviewView): Promise<void> {
    const list = { connectionId: connection.id, kind, source };
    const { requests, listed } = await desk.run('sending', connection.id, revision);
    if (requests.length > 0) return onDone(await submitBatch({ ...list, origin: 'import', requests, listed }));
    await send('source.save', { ...list, targets: [listed] });
    onDone();
  }

  const { counts, matches, plan, lastImportedAt, waiting } = view;
  const size = sizeOfPlan(plan);
  const sendLabel = size > 0 ? plural('reviewSend', size) : t('reviewFinish');
  const press = singleClick(() => {
    if (pending.size > 0 || task.isBusy) return;
    if (hasCost(plan)) setConfirming(view);
    else void task.run(() => start(view));
  });
  return (
    <>
      {lastImportedAt && <p class="hint">{t('reviewLastImported', { time: formatDateTime(lastImportedAt) })}</p>}
      {waiting > 0 && <p class="caution">{plural('reviewWaiting', waiting)}</p>}
      {counts.cautions > 0 && <p>{plural('reviewCautions', counts.cautions)}</p>}
      {plan.suspensions > 0 && <p class="hint">{t('reviewOwnFollowsOnly')}</p>}
      <fieldset class="row review-filters">
        <legend class="unseen">{t('listFilter')}</legend>
        {FILTERS.map((filter) => (
          <button
            key={filter}
            type="button"
            aria-pressed={filter === query.filter}
            onClick={() => setQuery({ ...query, filter, limit: PAGE })}
          >
            {t('reviewFilter', { name: t(`review_${filter}`), count: counts[filter] })}
          </button>
        ))}
      </fieldset>
      <div class="row">
        <TextField
          isInline
          type="search"
          label={t('search')}
          value={query.search}
          onInput={(search) => setQuery({ ...query, search, limit: PAGE })}
        />
        <button type="button" disabled={view.rows.length === 0} onClick={() => tick(shown, true)}>
          {t(shown.filter === 'cautions' || shown.filter === 'withdrawn' ? 'reviewTickThese' : 'reviewTickSafe')}
        </button>
        <button type="button" disabled={view.rows.length === 0} onClick={() => tick(shown, false)}>
          {t('reviewUntick')}
        </button>
      </div>
      {matches === 0 && <p class="empty">{t('reviewNoRows')}</p>}
      {view.rows.length > 0 && <ReviewTable kind={kind} rows={view.rows} viewing={viewing} />}
      {view.problems.length > 0 && <ProblemList problems={view.problems} />}
      {matches > shown.limit && (
        <div class="row">
          <span class="hint">{t('listCount', { shown: shown.limit, total: matches })}</span>
          <button type="button" onClick={() => setQuery({ ...query, limit: shown.limit * 4 })}>
            {t('showMore')}
          </button>
        </div>
      )}
      {plan.counts.add > 0 && <ServerNotes connection={connection} kind={kind} />}
      <ProblemNote problem={task.problem} />
      <div class="row spread">
        <p role="status">
          <strong>{size > 0 ? planLine(plan) : t('reviewNothing')}</strong>{' '}
          {size > 0 && time !== undefined && t('reviewTime', { time: formatDuration(time) })}
        </p>
        <button type="button" class="primary" aria-disabled={pending.size > 0 || task.isBusy} onClick={press}>
          {task.isBusy ? t('reviewStoring') : sendLabel}
        </button>
      </div>
      {confirming && (
        <Dialog
          title={plural('reviewConfirm', size, { handle: connection.handle })}
          submitLabel={t('reviewAccept')}
          isDangerous
          // It closes at once: a long list takes a while to store, and by then Cancel could not stop it.
          onSubmit={async () => void task.run(() => start(confirming))}
          onClose={() => setConfirming(undefined)}
        >
          <p>{planLine(confirming.plan)}</p>
          <PlanCosts kind={kind} plan={confirming.plan} />
        </Dialog>
      )}
    </>
  );
}
