import type { VNode } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { isAddress } from '../../lib/blocks/handle.ts';
import type { Kind, Loss } from '../../lib/blocks/model.ts';
import { remarkFor, totalLoss, warningFor } from '../../lib/features/popup/preview.ts';
import type { ConnectionState } from '../../lib/features/popup/target-state.ts';
import { send } from '../../lib/messages.ts';

/** The follows that a block would end on these connections. Undefined until every one has answered. */
export function useLossAhead(kind: Kind, states: ConnectionState[]): Loss | undefined {
  const asked = states.filter(({ target }) => !isAddress(target));
  const key = asked.map(({ connection }) => connection.id).join();
  const [answer, setAnswer] = useState<{ key: string; loss: Loss }>();
  useEffect(() => {
    if (!key) return;
    const losses = asked.map(({ connection, target }) =>
      send('follows.lookAhead', { connectionId: connection.id, kind, target }),
    );
    Promise.all(losses).then(
      (found) => setAnswer({ key, loss: totalLoss(found) }),
      // The queue asks again before it writes, and shows the failure then.
      () => undefined,
    );
  }, [key]);
  return answer?.key === key ? answer.loss : undefined;
}

interface Props {
  kind: Kind;
  states: ConnectionState[];
  loss: Loss | undefined;
  hasNote: boolean;
}

/** The one line under a Block button: what pressing it would do. */
export function BlockPreview({ kind, states, loss, hasNote }: Props): VNode {
  const warning = warningFor(kind, loss);
  return (
    <p class={warning ? 'hint warn' : 'hint'} role="status">
      {warning ?? remarkFor(kind, states, loss, hasNote)}
    </p>
  );
}
