import type { VNode } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import type { ReviewView, Snapshot, Wish } from '../../../lib/engine/imports/review.ts';
import { send } from '../../../lib/messages.ts';
import type { Database } from '../../../lib/store/database.ts';
import { formatDuration, formatFields } from '../../../lib/ui/format.ts';
import { singleClick, useTask } from '../../../lib/ui/hooks.ts';
import { ProblemNote } from '../../../lib/ui/problem-note.tsx';
import { recountsFor, timeFor } from '../../../lib/ui/report/time-left.ts';
import { aboutQueue, useStored } from '../../../lib/ui/stored.ts';
import { plural, t } from '../../../lib/ui/strings.ts';
import { Dialog } from '../parts/dialog.tsx';
import { ServerNotes } from '../parts/server-notes.tsx';
import { type Load, submitAfter } from '../submit.ts';
import type { Desk } from './desk.ts';
import { deedText, namesDeeds, needsAccepting, PlanCosts, planLine, sizeOfPlan, spendingFor } from './plan-summary.tsx';

const ESTIMATE_LIFETIME = 30_000;

/** How long sending would take. That changes while the user reads, as windows pass and counts grow old. */
function Estimate({ db, wish, view }: Pick<Props, 'db' | 'wish' | 'view'>): string | null {
  const { connection, kind } = wish;
  const { plan, revision } = view;
  const [madeAt, setMadeAt] = useState(0);
  useEffect(() => {
    const timer = setInterval(() => setMadeAt(Date.now()), ESTIMATE_LIFETIME);
    return () => clearInterval(timer);
  }, []);
  const estimate = async (): Promise<number> =>
    timeFor(db, connection, [...spendingFor(kind, plan), await recountsFor(db, connection, plan.counted)]);
  const { value: time } = useStored(estimate, [connection.id, kind], {
    when: aboutQueue,
    rereadOn: [revision, madeAt],
  });
  return time === undefined ? null : t('reviewTime', { time: formatDuration(time) });
}

/** The worker bundles the next while the background stores this one. */
async function* loadsFrom(desk: Desk, count: number): AsyncGenerator<Load> {
  let next: Promise<Load> | undefined;
  for (let index = 0; index < count; index += 1) {
    const load = await (next ?? desk.run('load', index));
    if (index + 1 < count) next = desk.run('load', index + 1);
    yield load;
  }
}

interface Props {
  db: Database;
  desk: Desk;
  wish: Wish;
  view: ReviewView;
  /** False while `view` is behind the user's changes. */
  isSettled: boolean;
  isCounting: boolean;
  onSend(): void;
  onDone(batchId?: string): void;
  /** The review is out of date, since some of its rows have been dismissed. */
  onDismissed(): void;
}

/** Says what the ticked rows would do, and sends them. */
export function SendBar({ db, desk, wish, view, isSettled, isCounting, onSend, onDone, onDismissed }: Props): VNode {
  const { connection, kind, source, settings, pileOn, suggestions, memo } = wish;
  const [confirming, setConfirming] = useState<Snapshot>();
  const [asking, storing] = [useTask(), useTask()];
  const { handle } = connection;
  const { plan } = view;
  const size = sizeOfPlan(plan);
  const isFinish = !pileOn && size === 0 && plan.leftUncounted === 0;
  const canPress = isSettled && !asking.isBusy && !storing.isBusy && (size > 0 || isFinish);

  async function handOver({ revision }: Snapshot): Promise<string | undefined> {
    const list = { connectionId: connection.id, kind };
    // A pile-on is no list that could be imported again, so its name is kept as each block's reason.
    const from = pileOn
      ? ({ origin: 'pileOn', reason: source } as const)
      : ({ origin: suggestions ? 'subscription' : 'import', source } as const);
    const { loads, requests, listed, severities, overruled } = await desk.run('sending', connection.id, revision);
    const submission = { ...list, ...memo, ...from, requests, listed, severities };
    const batchId = requests.length > 0 ? await submitAfter(loadsFrom(desk, loads), submission) : undefined;
    if (!batchId && listed !== undefined) await send('source.save', { ...list, source, targets: [listed], severities });
    if (overruled) await send('subscription.dismiss', { ...list, lines: overruled, isOverruled: true });
    return batchId;
  }

  async function start(snapshot: Snapshot): Promise<void> {
    onSend();
    onDone(await desk.keepFor(() => handOver(snapshot)));
  }

  async function press(): Promise<void> {
    // Counts go on arriving, so what is shown and what is sent are both taken from one moment.
    const snapshot = await desk.run('snapshot', connection.id);
    // Nobody vouched for the rows of a pile-on, so it always asks.
    if (pileOn || needsAccepting(plan) || needsAccepting(snapshot.plan)) setConfirming(snapshot);
    else void storing.run(() => start(snapshot));
  }

  async function dismiss(): Promise<void> {
    const lines = await desk.run('unticked', connection.id);
    if (lines) await send('subscription.dismiss', { connectionId: connection.id, kind, lines });
    if (size + plan.leftUncounted > 0) onDismissed();
    else onDone();
  }

  const deed = namesDeeds(wish) && size === plan.counts.add ? deedText(wish, 'add', size) : undefined;
  const sendLabel = isFinish ? t('reviewFinish') : (deed ?? plural('reviewSend', size));
  return (
    <>
      <ProblemNote problem={asking.problem ?? storing.problem} />
      <div class="row spread review-send">
        <p role="status" aria-busy={isCounting}>
          <strong>{size > 0 ? planLine(wish, plan) : t(pileOn ? 'pileOnNobodyTicked' : 'reviewNothing')}</strong>{' '}
          {size > 0 && !storing.isBusy && <Estimate db={db} wish={wish} view={view} />}{' '}
          {plan.leftUncounted > 0 && plural('reviewUncounted', plan.leftUncounted)}
        </p>
        <div class="row end">
          {suggestions === 'waiting' && view.unticked > 0 && (
            <button
              type="button"
              aria-disabled={!isSettled || asking.isBusy}
              onClick={singleClick(() => isSettled && !storing.isBusy && void asking.run(dismiss))}
            >
              {plural('reviewDismiss', view.unticked)}
            </button>
          )}
          <button
            type="button"
            class="primary"
            data-widest={isFinish ? undefined : (deed ?? plural('reviewSend', view.counts.all))}
            aria-disabled={!canPress}
            onClick={singleClick(() => canPress && void asking.run(press))}
          >
            {storing.isBusy ? t('reviewStoring') : sendLabel}
          </button>
        </div>
      </div>
      {confirming && (
        <Dialog
          title={
            deed
              ? t('reviewConfirmDeed', { deed, handle })
              : plural('reviewConfirm', sizeOfPlan(confirming.plan), { handle })
          }
          submitLabel={deed ?? t('reviewAccept')}
          isDangerous
          // It closes at once: a long list takes a while to store, and by then Cancel could not stop it.
          onSubmit={async () => void storing.run(() => start(confirming))}
          onClose={() => setConfirming(undefined)}
        >
          {!deed && <p>{planLine(wish, confirming.plan)}</p>}
          {pileOn && <p>{[settings && `${formatFields(settings)}.`, t('pileOnUndoable')].filter(Boolean).join(' ')}</p>}
          <PlanCosts kind={kind} plan={confirming.plan} obstacle={confirming.counting.obstacle} />
          {deed && <ServerNotes connection={connection} kind={kind} />}
        </Dialog>
      )}
    </>
  );
}
