import type { Context } from '../../engine/context.ts';
import type { Feature } from '../../engine/feature.ts';
import { saveSettings } from '../../engine/settings.ts';
import { neverBlockMatcher } from '../../lists/comparing/name-cautions.ts';
import { rulesOf } from '../../store/origins.ts';
import { readSettings } from '../../store/queries.ts';

/** Takes only what has changed, so that two tabs keep each other's names. */
export function editNeverBlock(context: Context, { add, remove }: { add: string[]; remove: string[] }): Promise<void> {
  const removed = new Set(remove);
  return saveSettings(context, ({ neverBlock }) => ({
    neverBlock: [...new Set([...neverBlock.filter((name) => !removed.has(name)), ...add])],
  }));
}

/** A row can wait for hours, and its name may be protected meanwhile. */
export function neverBlockFeature({ db }: Context): Feature {
  return {
    async checkWrite({ batch, action: { op, kind, target, requested, ignoresNeverBlock } }) {
      if (!rulesOf(batch).heedsNeverBlock || op === 'remove' || ignoresNeverBlock) return undefined;
      const isProtected = neverBlockMatcher(kind, (await readSettings(db)).neverBlock);
      return isProtected(target) || isProtected(requested ?? target)
        ? { state: 'skipped', problem: { code: 'neverBlock' } }
        : undefined;
    },
  };
}
