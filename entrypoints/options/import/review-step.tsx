import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { Wish } from '../../../lib/engine/imports/review.ts';
import type { Database } from '../../../lib/store/database.ts';
import { connectionLabel, formatProblem, worded } from '../../../lib/ui/format.ts';
import { ProblemNote } from '../../../lib/ui/problem-note.tsx';
import { t } from '../../../lib/ui/strings.ts';
import type { Desk } from './desk.ts';
import { ReviewRows } from './review-rows.tsx';
import { StepHeading } from './step-heading.tsx';
import { TakenFor } from './taken-for.tsx';
import { usePreparation } from './use-review.ts';
import type { ListSummary } from './worker/open-list.ts';
import './review.css';

interface Props {
  db: Database;
  desk: Desk;
  summary: ListSummary;
  wish: Wish;
  /** Which of the chosen connections this is, from 1. */
  turn: number;
  turns: number;
  onDone(batchId?: string): void;
  onBack(): void;
}

function Attempt({ onRetry, ...props }: Props & { onRetry(): void }): VNode {
  const { desk, summary, wish, turn, turns, onDone, onBack } = props;
  const { stage, problem, syncProblem, surveyProblem } = usePreparation(desk, wish);
  const about = [t(`title_${wish.kind}`), wish.source, turns > 1 && t('reviewTurn', { turn, turns })];
  return (
    <section class="review">
      <div class="review-head">
        <div>
          <StepHeading text={t('reviewTitle', { handle: connectionLabel(wish.connection) })} />
          <TakenFor summary={summary} />
          <p class="intro">{about.filter(Boolean).join(' · ')}</p>
        </div>
        <div class="row">
          {turns > 1 && (
            <button type="button" onClick={() => onDone()}>
              {t('reviewSkip')}
            </button>
          )}
          <button type="button" onClick={onBack}>
            {t('reviewBack')}
          </button>
        </div>
      </div>
      <ProblemNote problem={problem} />
      {(syncProblem || surveyProblem) && (
        <div class="report" data-tone="question" role="alert">
          {syncProblem && <p>{t(worded(wish.kind, 'reviewSyncFailed'), { problem: formatProblem(syncProblem) })}</p>}
          {surveyProblem && <p>{t('reviewSurveyFailed', { problem: formatProblem(surveyProblem) })}</p>}
          <div>
            <button type="button" onClick={onRetry}>
              {t('controlRetry')}
            </button>
          </div>
        </div>
      )}
      {stage === 'ready' && <ReviewRows {...props} />}
      {stage !== 'ready' && stage !== 'failed' && (
        <p class="empty" role="status">
          {t(stage === 'syncing' ? worded(wish.kind, 'reviewStage_syncing') : `reviewStage_${stage}`)}
        </p>
      )}
    </section>
  );
}

/** The review of one list for one connection. */
export function ReviewStep(props: Props): VNode {
  const [attempt, setAttempt] = useState(0);
  return <Attempt key={attempt} {...props} onRetry={() => setAttempt(attempt + 1)} />;
}
