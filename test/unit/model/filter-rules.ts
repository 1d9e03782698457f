// The rules for a request that changes a filter, judged just before the server carries it out.

import type { World } from '../../../mock-server/state/world.ts';
import { type FilterBody, filtersIn, isEverywhere, isPalisades } from './filters.ts';
import type { Entry, Ledger } from './ledger.ts';
import type { Sent } from './socketless-mock.ts';

export function judgeFilterWrite(ledger: Ledger, world: World, { method, url, body }: Sent, senders: Entry[]): void {
  const { keywords_attributes: edits = [], ...settings }: FilterBody = JSON.parse(body ?? '{}');
  const isRace = senders.some((entry) => ledger.metFilterEdit(entry));
  if (method === 'DELETE') {
    const gone = filtersIn(world).find(({ id }) => url.pathname.endsWith(`/filters/${id}`));
    const isEmpty = gone?.keywords.every(({ keyword }) => keyword.startsWith('palisade:')) ?? true;
    ledger.require(isEmpty, 'deleted a filter that had something in it');
    return;
  }
  ledger.require(senders.length > 0, `${method} ${url.pathname} is for no site`);
  if (method === 'POST') {
    const isSpare = filtersIn(world).some(
      (filter) => isPalisades(filter) && isEverywhere(filter) && filter.action === settings.filter_action,
    );
    ledger.require(!isSpare || isRace, 'made a second filter where one would do');
    return;
  }
  const filter = filtersIn(world).find(({ id }) => url.pathname.endsWith(`/filters/${id}`));
  ledger.require(method === 'PUT' && Object.keys(settings).length === 0, "changed a filter's settings");
  if (!filter) return;
  ledger.require(!ledger.ownFilters.has(filter.id), "touched a filter of the user's own");
  ledger.require(isPalisades(filter) || isRace, 'touched a filter that the user has taken over');
  const isDoubled = edits.some((edit) => filter.keywords.some(({ keyword }) => keyword === edit.keyword));
  ledger.require(!isDoubled, 'doubled a keyword');
}
