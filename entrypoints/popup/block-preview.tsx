import type { VNode } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { canEndFollows } from '../../lib/api/abilities.ts';
import { isAddress } from '../../lib/blocks/handle.ts';
import { type Kind, type Loss, sumOfLosses } from '../../lib/blocks/model.ts';
import { endsFollows } from '../../lib/blocks/question.ts';
import type { ConnectionState } from '../../lib/features/popup/target-state.ts';
import { namesAccount } from '../../lib/kinds/index.ts';
import { send } from '../../lib/messages.ts';
import { hasFollows } from '../../lib/ui/notice/loss-lines.ts';
import { plural, t } from '../../lib/ui/strings.ts';

function total(losses: Loss[]): Loss {
  const known = losses.filter((loss) => loss !== 'unknown');
  if (known.length < losses.length) return 'unknown';
  return sumOfLosses(known);
}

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
      (found) => setAnswer({ key, loss: total(found) }),
      // The queue asks again before it writes, and reports the failure then.
      () => undefined,
    );
  }, [key]);
  return answer?.key === key ? answer.loss : undefined;
}

function caution(kind: Kind, loss: Loss | undefined): string | undefined {
  // An account that the server has yet to meet is unknown now, and is known by the time of the write.
  if (loss === 'unknown') return namesAccount(kind) ? undefined : t('popupLossUnknown');
  if (!loss || !endsFollows(loss)) return undefined;
  if (!hasFollows(loss)) return plural('popupLossRequests', (loss.requests ?? 0) + (loss.requested ?? 0));
  if (!namesAccount(kind)) return plural('popupLossDomain', loss.followers, { following: loss.following });
  if (!loss.following) return t('popupLossFollowsYou');
  return t(loss.followers ? 'popupLossMutual' : 'popupLossYouFollow');
}

/** On some servers, those whom the user follows get through a domain block. */
export function sparesFollowed(kind: Kind, states: ConnectionState[]): boolean {
  return states.some(({ connection }) => !canEndFollows(connection, kind));
}

interface Props {
  kind: Kind;
  states: ConnectionState[];
  loss: Loss | undefined;
  /** The card has its own words on what the block covers. */
  hasNote: boolean;
}

/** The one line under a Block button: what pressing it would do. */
export function BlockPreview({ kind, states, loss, hasNote }: Props): VNode {
  const warning = caution(kind, loss);
  function remark(): string {
    if (states.some(({ target }) => isAddress(target))) return t('popupUnresolved');
    if (states.every(({ isCoveredByDomain }) => isCoveredByDomain)) return t('popupCoveredByDomain');
    const words = sparesFollowed(kind, states) ? 'popupDomainReachOthers' : 'popupDomainReach';
    const reach = !namesAccount(kind) && !hasNote ? t(words) : '';
    return loss && loss !== 'unknown' ? `${reach} ${t('popupLossNone')}` : reach;
  }
  return (
    <p class={warning ? 'hint warn' : 'hint'} role="status">
      {warning ?? remark()}
    </p>
  );
}
