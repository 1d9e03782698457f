import { parentDomains } from './domain.ts';
import { type BlockFields, SEVERITIES } from './model.ts';

/** The most specific block on a parent of `domain`. Mastodon consults only that one. */
export function nearestParent<Row>(domain: string, find: (parent: string) => Row | undefined): Row | undefined {
  for (const parent of parentDomains(domain)) {
    const row = find(parent);
    if (row !== undefined) return row;
  }
  return undefined;
}

/** An unknown severity is taken to do nothing. */
export function severityRank({ severity = 'noop' }: BlockFields): number {
  return SEVERITIES.indexOf(severity);
}

/** Whether `existing` already does all that `wanted` would. */
export function isAtLeastAsStrict(existing: BlockFields, wanted: BlockFields): boolean {
  if (existing.severity === 'suspend') return true;
  return (
    severityRank(existing) >= severityRank(wanted) &&
    (!wanted.rejectMedia || existing.rejectMedia === true) &&
    (!wanted.rejectReports || existing.rejectReports === true) &&
    (!existing.warns || wanted.warns === true) &&
    (!existing.allowWithApproval || wanted.allowWithApproval === true)
  );
}
