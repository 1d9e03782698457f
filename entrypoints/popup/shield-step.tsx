import type { VNode } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import type { Connection } from '../../lib/blocks/connection.ts';
import { routeToMentions } from '../../lib/features/popup/notifications.ts';
import { send } from '../../lib/messages.ts';
import type { AppState } from '../../lib/store/app-state.ts';
import { isInUse, type Shield } from '../../lib/store/shields.ts';
import { singleClick, useTask } from '../../lib/ui/hooks.ts';
import { leaveFor } from '../../lib/ui/open-manager.ts';
import { press } from '../../lib/ui/press.ts';
import { ProblemNote } from '../../lib/ui/problem-note.tsx';
import { shieldNotice } from '../../lib/ui/shield.ts';
import { t } from '../../lib/ui/strings.ts';
import { Step } from './step.tsx';

function ShieldStep({
  connection,
  shield,
  isNamed,
}: {
  connection: Connection;
  shield?: Shield;
  isNamed: boolean;
}): VNode {
  const { id: connectionId, handle } = connection;
  const task = useTask();
  // If this fails, Shield is shown as it was last seen.
  useEffect(() => void send('shield.check', { connectionId }).catch(() => undefined), []);
  const { title, lines, tone } = shieldNotice(shield);
  return (
    <Step label={isNamed ? t('otherConnection', { handle, title }) : title} tone={tone}>
      <p class="hint">{lines.join(' ')}</p>
      <div class="row">
        <button type="button" onClick={leaveFor(routeToMentions(connection))}>
          {t('popupMentions')}
        </button>
        {isInUse(shield) && (
          <button
            type="button"
            onClick={singleClick(() => void task.run(() => press('shield.turnOff', { connectionId })))}
          >
            {t('shieldTurnOff')}
          </button>
        )}
      </div>
      <ProblemNote problem={task.problem} />
    </Step>
  );
}

/** A step for each Shield that was on when the popup opened. */
export function ShieldSteps({ app: { connections, shields } }: { app: AppState }): VNode {
  const [shown] = useState(() => shields.filter(isInUse).map(({ connectionId }) => connectionId));
  return (
    <>
      {connections
        .filter(({ id }) => shown.includes(id))
        .map((connection) => (
          <ShieldStep
            key={connection.id}
            connection={connection}
            shield={shields.find(({ connectionId }) => connectionId === connection.id)}
            isNamed={connections.length > 1}
          />
        ))}
    </>
  );
}
