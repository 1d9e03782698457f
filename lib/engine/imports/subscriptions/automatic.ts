import { isAtLeastAsStrict } from '../../../blocks/coverage.ts';
import { parentDomains } from '../../../blocks/domain.ts';
import { coversSubdomains } from '../../../kinds/index.ts';
import type { ReviewRow } from '../../../lists/comparing/compare.ts';
import type { Action } from '../../../store/actions.ts';
import type { Subscription } from '../../../store/subscription-records.ts';
import type { Facts } from './facts.ts';
import type { Due } from './marks.ts';
import { agreedBy, byTarget, type Proposals, weigh } from './proposals.ts';

// Which of a pool's changes go through unasked.

export function isAutomatic({ apply, paused }: Subscription): boolean {
  return apply === 'automatic' && !paused;
}

/** The changes that automatic lists have made, by true name. */
export function automaticChanges({
  marks,
  subscriptions,
  trueName,
}: Pick<Facts, 'marks' | 'subscriptions' | 'trueName'>): Map<string, Due> {
  const ids = new Set<string | undefined>(subscriptions.filter(isAutomatic).map(({ id }) => id));
  return new Map(
    [...marks.due]
      .filter(([, { subscriptionId }]) => ids.has(subscriptionId))
      .map(([target, due]) => [trueName(target), due]),
  );
}

/** The rows that an automatic list's own change accounts for, with the plain ones ticked. */
export function automaticRows(facts: Facts, proposals: Proposals): ReviewRow[] {
  const { pool, listings, existing } = facts;
  const changes = automaticChanges(facts);
  if (changes.size === 0) return [];

  function mayBlock(target: string): boolean {
    // A subdomain needs a block of its own once its parent's is withdrawn.
    const isUncovered =
      coversSubdomains(pool.kind) && parentDomains(target).some((one) => changes.get(one)?.change === 'dropped');
    const change = changes.get(target)?.change;
    if (existing.has(target) ? !change || change === 'first' : !change && !isUncovered) return false;
    // Lists under review have no vote here.
    const trusted = agreedBy(
      pool,
      listings.get(target)?.filter(({ subscription }) => isAutomatic(subscription)),
    );
    return trusted !== undefined && isAtLeastAsStrict(trusted, agreedBy(pool, listings.get(target)) ?? {});
  }

  const waiting = new Set([
    ...proposals.entries.map(({ target }) => target).filter((target) => !mayBlock(target)),
    ...proposals.unsupported.filter((target) => changes.get(target)?.change !== 'dropped'),
  ]);
  const choices = new Map(Array.from(waiting, (target) => [target, false]));
  return weigh(facts, proposals, choices)
    .filter(({ target }) => !waiting.has(target))
    .sort(byTarget);
}

/** The pool's waiting writes that its lists no longer ask for. A severity that the user chose is left to them. */
export function outdatedActions({ pool, listings, open, batches }: Facts): Action[] {
  const own = new Map(batches.map((batch) => [batch.id, batch]));
  return [...open.values()].flat().filter(({ batchId, op, target, requested = target, fields }) => {
    const batch = own.get(batchId);
    if (!batch) return false;
    const agreed = agreedBy(pool, listings.get(target) ?? listings.get(requested));
    if (op === 'remove') return agreed !== undefined;
    return !agreed || Boolean(batch.isAutomatic && fields?.severity && fields.severity !== agreed.severity);
  });
}
