import { canEndFollows } from '../../api/abilities.ts';
import { isAddress } from '../../blocks/handle.ts';
import { type Kind, type Loss, sumOfLosses } from '../../blocks/model.ts';
import { endsFollows } from '../../blocks/question.ts';
import { namesAccount } from '../../kinds/index.ts';
import { hasFollows } from '../../ui/notice/loss-lines.ts';
import { plural, t } from '../../ui/strings.ts';
import type { ConnectionState } from './target-state.ts';

export function totalLoss(losses: Loss[]): Loss {
  const known = losses.filter((loss) => loss !== 'unknown');
  if (known.length < losses.length) return 'unknown';
  return sumOfLosses(known);
}

export function warningFor(kind: Kind, loss: Loss | undefined): string | undefined {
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

/** What there is to say where no follow would end. With `hasNote`, the card says what is covered. */
export function remarkFor(kind: Kind, states: ConnectionState[], loss: Loss | undefined, hasNote: boolean): string {
  if (states.some(({ target }) => isAddress(target))) return t('popupUnresolved');
  if (states.every(({ isCoveredByDomain }) => isCoveredByDomain)) return t('popupCoveredByDomain');
  const words = sparesFollowed(kind, states) ? 'popupDomainReachOthers' : 'popupDomainReach';
  const reach = !namesAccount(kind) && !hasNote ? t(words) : '';
  return loss && loss !== 'unknown' ? `${reach} ${t('popupLossNone')}` : reach;
}
