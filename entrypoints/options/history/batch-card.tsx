import type { VNode } from 'preact';
import { fieldNames, pickFields } from '../../../lib/blocks/model.ts';
import { isPassing } from '../../../lib/blocks/problem.ts';
import { send } from '../../../lib/messages.ts';
import { type Batch, type Control, problemIn } from '../../../lib/store/actions.ts';
import type { Database } from '../../../lib/store/database.ts';
import { sizeOf } from '../../../lib/store/queries.ts';
import { formatDateTime, formatDuration, formatFields } from '../../../lib/ui/format.ts';
import { aboutQueue, singleClick, useStored, useTask } from '../../../lib/ui/hooks.ts';
import { ProblemNote } from '../../../lib/ui/problem-note.tsx';
import { type BatchView, readBatchView, reportOnView } from '../../../lib/ui/report/read.ts';
import { type Report, summarize } from '../../../lib/ui/report/report.ts';
import { ReportCard, useMarkSeen } from '../../../lib/ui/report/report-card.tsx';
import { timeLeftOf } from '../../../lib/ui/report/time-left.ts';
import { t } from '../../../lib/ui/strings.ts';
import { BatchRows } from './batch-rows.tsx';

interface Props {
  db: Database;
  batchId: string;
  /** Adds when, where from and on which account. */
  showsOrigin?: boolean;
  keepsFocus?: boolean;
}

interface CardView extends BatchView {
  reversal?: Batch;
  timeLeft: number;
}

async function readCardView(db: Database, batchId: string): Promise<CardView | undefined> {
  const view = await readBatchView(db, batchId);
  if (!view) return undefined;
  const { batch, connection } = view;
  const [reversal, timeLeft] = await Promise.all([
    batch.undoneBy ? db.get('batches', batch.undoneBy) : undefined,
    batch.openOn ? timeLeftOf(db, connection, batch) : 0,
  ]);
  return { ...view, reversal, timeLeft };
}

/** An undo that was cancelled, declined or refused in part leaves something to undo still. */
function isUndoneInPart({ reversal }: CardView): boolean {
  return reversal !== undefined && !reversal.openOn && reversal.counts.cancelled + reversal.counts.failed > 0;
}

function extraControls(view: CardView): [Control, string][] {
  const { batch } = view;
  if (batch.underway) return [];
  const { waiting, asking, failed } = batch.counts;
  const offered: [Control, string, boolean][] = [
    ['pause', t('batchPause'), !batch.urgent && waiting > 0 && !batch.paused],
    ['resume', t('batchResume'), batch.paused === true],
    [
      'retry',
      t('batchRetryFailed'),
      sizeOf(batch) > 1 && failed > 0 && !batch.undoneBy && batch.origin !== 'followAgain',
    ],
    ['decline', t('batchNoToAll', { count: asking }), asking > 1],
    ['undo', t('batchUndoRest'), isUndoneInPart(view)],
  ];
  return offered.filter(([, , isOffered]) => isOffered).map(([control, label]) => [control, label]);
}

function originLine({ batch, connection }: BatchView): string {
  const { createdAt, origin, kind, source, reason } = batch;
  return [formatDateTime(createdAt), t(`origin_${origin}`), source, t(`title_${kind}`), connection.handle, reason]
    .filter(Boolean)
    .join(' · ');
}

function reportOn(view: BatchView): Report {
  const { batch, lead, connection } = view;
  // Here each question has a row of its own, so the card speaks of the whole.
  if (sizeOf(batch) > 1 && lead.state === 'asking') return summarize(batch, lead, connection);
  const report = reportOnView(view);
  if (sizeOf(batch) === 1 && lead.op === 'update' && 'before' in lead && lead.before) {
    const earlier = pickFields(lead.before.fields, fieldNames(lead.fields ?? {}));
    report.lines.push(t('batchWas', { fields: formatFields(earlier, true) }));
  }
  return report;
}

/** One batch in full: where it stands, its controls, its progress and its rows. */
export function BatchCard({ db, batchId, showsOrigin, keepsFocus }: Props): VNode | null {
  const view = useStored(() => readCardView(db, batchId), [batchId], aboutQueue);
  const task = useTask();
  useMarkSeen(view ? [view] : []);
  if (!view) return null;

  const { batch, lead, timeLeft } = view;
  const size = sizeOf(batch);
  const holdUp = batch.hold ?? problemIn(lead);
  const canTryNow =
    batch.counts.waiting > 0 && holdUp !== undefined && isPassing(holdUp) && holdUp.code !== 'rateLimited';
  const buttons = [
    ...extraControls(view).map(([control, label]) => ({
      label,
      act: () => send('queue.control', { control, selections: [{ batchId: batch.id }] }),
    })),
    ...(canTryNow ? [{ label: t('batchTryNow'), act: () => send('queue.tryNow') }] : []),
  ];

  return (
    <article class="batch">
      <ReportCard
        report={reportOn(view)}
        keepsFocus={keepsFocus}
        isQuiet={size > 1 && batch.counts.waiting > 0}
        buttons={buttons.map(({ label, act }) => (
          <button key={label} type="button" onClick={singleClick(() => task.run(act))}>
            {label}
          </button>
        ))}
      >
        <ProblemNote problem={task.problem} />
        {size > 1 && batch.counts.waiting > 0 && (
          <div>
            <progress aria-label={t('batchProgress')} max={size} value={size - batch.counts.waiting} />
            {!batch.paused && !batch.underway && (
              <p class="hint">{t('batchTimeLeft', { time: formatDuration(timeLeft) })}</p>
            )}
          </div>
        )}
        {size > 1 && <BatchRows key={batch.id} db={db} view={view} />}
        {(showsOrigin || batch.undoneBy) && (
          <p class="hint">
            {view.reversal?.counts.done ? (
              <span class="chip">
                {t(view.reversal.openOn || isUndoneInPart(view) ? 'batchUndoneInPart' : 'batchUndone')}
              </span>
            ) : null}{' '}
            {showsOrigin && originLine(view)}
          </p>
        )}
      </ReportCard>
    </article>
  );
}
