import type { VNode } from 'preact';
import type { Connection } from '../../../lib/blocks/connection.ts';
import { type Draft, routeFor } from '../../../lib/features/subscriptions/draft.ts';
import { connectionLabel, joinFacts } from '../../../lib/ui/format.ts';
import { t } from '../../../lib/ui/strings.ts';

/** After the import of an address, for each account that took it. */
export function SubscribeOffer({ draft, connections }: { draft: Draft; connections: Connection[] }): VNode {
  return (
    <div class="notice narrow">
      <p>{t('subscribeOffer')}</p>
      <div class="row">
        {connections.map((one) => (
          <a key={one.id} class="button" href={routeFor({ ...draft, connectionId: one.id })}>
            {joinFacts(t('subscribeOfferButton'), connections.length > 1 && connectionLabel(one))}
          </a>
        ))}
      </div>
    </div>
  );
}
