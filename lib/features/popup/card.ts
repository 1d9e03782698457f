import { closedNetworkOf } from '../../api/abilities.ts';
import type { Connection } from '../../blocks/connection.ts';
import { namesAccount, ownRefusal } from '../../kinds/index.ts';
import type { WriteRequest } from '../../store/actions.ts';
import type { AppState } from '../../store/app-state.ts';
import { usualFields } from '../../store/queries.ts';
import { t } from '../../ui/strings.ts';
import type { Choice } from './choices.ts';
import type { ConnectionState } from './target-state.ts';
import { isWhole, ownEverywhere } from './target-state.ts';

function whyNot({ connections }: AppState, { kind, request }: Choice): string | undefined {
  if (connections.length === 0) return undefined;
  const network = closedNetworkOf(kind, request.target);
  return network ? t('networkNotConnected', network) : t(`popupNotOffered_${kind}`);
}

/** A sign-in that lacks the scope is shown what a new one could do. */
function couldMute({ connection }: ConnectionState): boolean {
  return connection.offers.mute === 'full' || connection.offers.mute === 'noScope';
}

/** What a target's card offers, given where it stands on each connection. */
export interface Card {
  /** The connections that a click can act on, and those of them on which it would add something. */
  able: ConnectionState[];
  unblocked: ConnectionState[];
  /** The click then lifts the block. */
  isBlocked: boolean;
  isOwn: boolean;
  offersMute: boolean;
  /** Why there is no button, where none is able. */
  refusal?: string;
  work: [Connection, WriteRequest[]][];
}

export function cardFor(app: AppState, choice: Choice, states: ConnectionState[]): Card {
  const { kind, request } = choice;
  const able = states.filter(
    ({ connection, target }) => connection.offers[kind] === 'full' && !ownRefusal(connection, kind, target),
  );
  const unblocked = able.filter((state) => !isWhole(state));
  const isBlocked = able.length > 0 && unblocked.length === 0;
  const own = ownEverywhere(states, kind);
  const fields = usualFields(kind, app.settings);
  const work: Card['work'] = isBlocked
    ? able.map(({ connection, target, also }) => [connection, [{ op: 'remove', target, also }]])
    : unblocked.map(({ connection, also }) => [connection, [{ ...request, fields, also }]]);
  const offersMute = !isBlocked && namesAccount(kind) && able.some(couldMute);
  const refusal = own ? t(`problem_${own}`) : whyNot(app, choice);
  return { able, unblocked, isBlocked, isOwn: own !== null, offersMute, refusal, work };
}
