import type { VNode } from 'preact';
import { send } from '../../../lib/messages.ts';
import { type MovedBlock, readMoves } from '../../../lib/store/moves.ts';
import { useAim, useHeld } from '../../../lib/ui/aim.ts';
import { formatTarget } from '../../../lib/ui/format.ts';
import { singleClick, useTask } from '../../../lib/ui/hooks.ts';
import { ProblemNote } from '../../../lib/ui/problem-note.tsx';
import { useStored } from '../../../lib/ui/stored.ts';
import { plural, t } from '../../../lib/ui/strings.ts';
import type { ToolProps } from '../kinds/view.ts';

const MOST_SHOWN = 20;

/** Offers to block the successors of blocked accounts. */
export function MovedAccounts({ db, connection: { id: connectionId, offers, handle } }: ToolProps): VNode | null {
  const { value = [] } = useStored(() => readMoves(db, connectionId), [connectionId]);
  const offered = offers.account === 'full' ? value.filter(({ movedTo }) => movedTo !== handle) : [];
  const aim = useAim();
  const moves = useHeld(offered, aim.isAimedAt);
  const task = useTask();
  if (moves.length === 0) return null;

  function block({ kind, target, movedTo }: MovedBlock): Promise<string> {
    const requests = [{ op: 'add', target: movedTo } as const];
    return send('queue.submit', {
      connectionId,
      kind,
      origin: 'manager',
      requests,
      reason: t('movedReason', { target }),
    });
  }

  return (
    <details class="card" {...aim.listeners}>
      <summary>{plural('movedTitle', moves.length)}</summary>
      <div class="stack">
        <p class="hint">{t('movedHint')}</p>
        {moves.slice(0, MOST_SHOWN).map((moved) => {
          const isOffered = offered.some(({ movedTo }) => movedTo === moved.movedTo);
          return (
            <div key={moved.movedTo} class="row spread">
              <p>{t('movedFrom', { target: formatTarget(moved.kind, moved.target) })}</p>
              <button
                type="button"
                aria-disabled={!isOffered}
                onClick={singleClick(() => isOffered && task.run(() => block(moved)))}
              >
                {t('buttonAdd', { target: formatTarget(moved.kind, moved.movedTo) })}
              </button>
            </div>
          );
        })}
        <ProblemNote problem={task.problem} />
      </div>
    </details>
  );
}
