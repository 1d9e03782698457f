import type { VNode } from 'preact';
import { fieldNames, pickFields } from '../../../lib/blocks/model.ts';
import { isPassing } from '../../../lib/blocks/problem.ts';
import { type Batch, problemIn } from '../../../lib/store/actions.ts';
import type { Database } from '../../../lib/store/database.ts';
import { sizeOf } from '../../../lib/store/queries.ts';
import { formatDateTime, formatDuration, formatFields, joinFacts } from '../../../lib/ui/format.ts';
import { type Notice, summarize } from '../../../lib/ui/notice/notice.ts';
import type { QueueButton } from '../../../lib/ui/notice/notice-buttons.tsx';
import { NoticeCard, useMarkSeen } from '../../../lib/ui/notice/notice-card.tsx';
import { type BatchView, noticeForView, readBatchView } from '../../../lib/ui/notice/read.ts';
import { timeLeftOf } from '../../../lib/ui/notice/time-left.ts';
import { t } from '../../../lib/ui/strings.ts';
import { BatchRows } from './batch-rows.tsx';

interface Props {
  db: Database;
  view: CardView;
  /** Adds when, where from and on which account. */
  showsOrigin?: boolean;
  keepsFocus?: boolean;
}

export interface CardView extends BatchView {
  reversal?: Batch;
  timeLeft: number;
}

export async function readCardView(db: Database, batchId: string): Promise<CardView | undefined> {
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

function extraButtons(view: CardView): QueueButton[] {
  const { batch, lead } = view;
  if (batch.underway) return [];
  const { waiting, asking, failed } = batch.counts;
  const holdUp = batch.hold ?? problemIn(lead);
  const offered: [QueueButton['control'], string, boolean][] = [
    ['pause', t('batchPause'), !batch.urgent && waiting > 0 && !batch.paused],
    ['resume', t('batchResume'), batch.paused === true],
    [
      'retry',
      t('batchRetryFailed'),
      sizeOf(batch) > 1 && failed > 0 && !batch.undoneBy && batch.origin !== 'followAgain',
    ],
    ['decline', t('batchNoToAll', { count: asking }), asking > 1],
    ['undo', t('batchUndoRest'), isUndoneInPart(view)],
    [
      'tryNow',
      t('batchTryNow'),
      waiting > 0 && holdUp !== undefined && isPassing(holdUp) && holdUp.code !== 'rateLimited',
    ],
  ];
  const selections = [{ batchId: batch.id }];
  return offered.flatMap(([control, label, isOffered]) => (isOffered ? { control, label, selections } : []));
}

function originLine({ batch, connection }: BatchView): string {
  const { createdAt, origin, kind, source, reason } = batch;
  return joinFacts(
    formatDateTime(createdAt),
    t(`origin_${origin}`),
    source,
    t(`title_${kind}`),
    connection.handle,
    reason,
  );
}

const isRunning = (batch: Batch): boolean => sizeOf(batch) > 1 && batch.counts.waiting > 0;

function noticeFor(view: CardView): Notice {
  const { batch, lead, connection, timeLeft } = view;
  // Here each question has a row of its own, so the card speaks of the whole.
  const notice =
    sizeOf(batch) > 1 && lead.state === 'asking' ? summarize(batch, lead, connection) : noticeForView(view);
  if (sizeOf(batch) === 1 && lead.op === 'update' && 'before' in lead && lead.before) {
    const earlier = pickFields(lead.before.fields, fieldNames(lead.fields ?? {}));
    notice.lines.push(t('batchWas', { fields: formatFields(earlier, true) }));
  }
  if (isRunning(batch) && !batch.paused && !batch.underway)
    notice.lines[0] += ` · ${t('batchTimeLeft', { time: formatDuration(timeLeft) })}`;
  return notice;
}

/** One batch in full: where it stands, its controls, its progress and its rows. */
export function BatchCard({ db, view, showsOrigin, keepsFocus }: Props): VNode {
  useMarkSeen([view]);
  const { batch, reversal } = view;
  const size = sizeOf(batch);
  return (
    <article class="batch" data-batch={batch.id}>
      <NoticeCard
        notice={noticeFor(view)}
        keepsFocus={keepsFocus}
        isRunning={isRunning(batch)}
        buttons={extraButtons(view)}
      >
        {isRunning(batch) && (
          <progress aria-label={t('batchProgress')} max={size} value={size - batch.counts.waiting} />
        )}
        {size > 1 && <BatchRows db={db} view={view} />}
        {(showsOrigin || batch.undoneBy) && (
          <p class="hint">
            {reversal?.counts.done ? (
              <span class="chip">
                {t(reversal.openOn || isUndoneInPart(view) ? 'batchUndoneInPart' : 'batchUndone')}
              </span>
            ) : null}{' '}
            {showsOrigin && originLine(view)}
          </p>
        )}
      </NoticeCard>
    </article>
  );
}
