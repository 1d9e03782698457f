import { severityRank } from '../../blocks/coverage.ts';
import { type BlockFields, REJECTIONS, type Severity } from '../../blocks/model.ts';

/** A version must gain more rows than this, and more than it had, to have grown out of proportion. */
const HANDFUL = 20;

export function isOutOfProportion(had: number, lost: number, gained: number): boolean {
  return lost > had / 2 || gained > Math.max(HANDFUL, had);
}

export function capped(severity: Severity, most: Severity = severity): Severity {
  return severityRank({ severity }) > severityRank({ severity: most }) ? most : severity;
}

/** What several lists ask of one target. The comments are those of the first with the severity that is taken. */
export function merged<Fields extends BlockFields>(
  asked: [Fields, ...Fields[]],
  takes: 'mildest' | 'strictest',
): Fields {
  const sign = takes === 'mildest' ? -1 : 1;
  const chosen = { ...asked.reduce((best, one) => (sign * (severityRank(one) - severityRank(best)) > 0 ? one : best)) };
  if (chosen.severity === 'suspend') return chosen;
  for (const name of REJECTIONS.filter((one) => asked.some((fields) => fields[one]))) {
    // A suspension rejects everything.
    chosen[name] = takes === 'strictest' || asked.every((fields) => fields[name] || fields.severity === 'suspend');
  }
  return chosen;
}
