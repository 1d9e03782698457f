import type { Relationship } from '../../blocks/model.ts';
import type { Context } from '../../engine/context.ts';
import { lookUp, orUnknown } from '../../engine/guards/lookup.ts';

/** For each of a page of accounts, in order. Null where the server does not say. */
export function readRelationships(
  context: Context,
  connectionId: string,
  accountIds: string[],
): Promise<(Relationship | null)[]> {
  return lookUp(context, connectionId, async ({ service }) => {
    const found = await service.relationships?.(accountIds).catch(orUnknown);
    return accountIds.map((id) => found?.get(id) ?? null);
  });
}
