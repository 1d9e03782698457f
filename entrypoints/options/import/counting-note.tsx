import type { VNode } from 'preact';
import type { Connection } from '../../../lib/blocks/connection.ts';
import type { Halt } from '../../../lib/features/review/counter.ts';
import type { CountProgress, Obstacle } from '../../../lib/features/review/member-counts.ts';
import { obstacleText } from '../../../lib/features/review/plan-words.ts';
import type { Database } from '../../../lib/store/database.ts';
import { formatDuration, formatProblem, formatTime } from '../../../lib/ui/format.ts';
import { useTask } from '../../../lib/ui/hooks.ts';
import { timeFor } from '../../../lib/ui/notice/time-left.ts';
import { ProblemNote } from '../../../lib/ui/problem-note.tsx';
import { aboutQueue, useStored } from '../../../lib/ui/stored.ts';
import { plural, t } from '../../../lib/ui/strings.ts';
import { CAN_SIGN_IN, signIn } from '../connections/sign-in.ts';
import type { Counting } from './use-counting.ts';

/** Why members' follows are unknown, and the sign-in that would count them. */
export function UncountableNote({ connection, obstacle }: { connection: Connection; obstacle: Obstacle }): VNode {
  const task = useTask();
  const mayLackScope = obstacle === 'noScope' || (obstacle === 'refused' && !connection.scopes);
  const options = { server: connection.baseUrl, moderation: true, followCounts: true };
  return (
    <>
      <div class="caution review-note">
        <p>{obstacleText(obstacle)}</p>
        {mayLackScope && CAN_SIGN_IN && (
          <button type="button" aria-disabled={task.isBusy} onClick={() => task.run(() => signIn(options))}>
            {t('countSignIn')}
          </button>
        )}
      </div>
      <ProblemNote problem={task.problem} />
    </>
  );
}

function stateText({ due, failed }: CountProgress, halt: Halt | undefined): string {
  if (halt?.isStopped && due + failed > 0)
    return [t('countStopped'), halt.problem && formatProblem(halt.problem)].filter(Boolean).join(' ');
  if (due === 0) return failed > 0 ? plural('countFailures', failed) : t('countDone');
  return halt && !halt.isStopped ? t('countWaiting', { time: formatTime(halt.until) }) : t('countRunning');
}

interface Props {
  db: Database;
  connection: Connection;
  progress: CountProgress;
  counting: Counting;
}

/** It stays when counting has ended, so that the rows below do not move under the pointer. */
export function CountingNote({ db, connection, progress, counting: { halt, stop, restart } }: Props): VNode {
  const { counted, due, failed } = progress;
  const total = counted + due + failed;
  const isGoing = due > 0 && !halt?.isStopped;
  const estimate = (): Promise<number> => timeFor(db, connection, [{ requests: due, follows: 0, blocks: 0, mutes: 0 }]);
  const { value: time } = useStored(estimate, [connection.id], { when: aboutQueue, rereadOn: [due, halt] });
  return (
    <div class="review-note review-counting">
      <progress aria-label={t('countProgress')} value={counted} max={total} />
      <p>
        <span role="status">{stateText(progress, halt)}</span> {t('countSoFar', { counted, total })}
        {isGoing && time !== undefined && ` ${t('countTimeLeft', { time: formatDuration(time) })}`}
      </p>
      {/* Counting can stop by itself, so each button has a place of its own. */}
      {!isGoing && due + failed > 0 && (
        <button type="button" onClick={restart}>
          {t('countRest')}
        </button>
      )}
      {isGoing ? (
        <button type="button" onClick={stop}>
          {t('countStop')}
        </button>
      ) : (
        <span class="button vacant" data-widest={t('countStop')} />
      )}
    </div>
  );
}
