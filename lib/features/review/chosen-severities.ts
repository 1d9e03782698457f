import { severityRank } from '../../blocks/coverage.ts';
import { SEVERITIES, type Severity } from '../../blocks/model.ts';

/** A severity that the user gave a row, in place of the one that its list had then. */
export interface ChosenSeverity {
  listed: Severity;
  chosen: Severity;
}

export type ChosenSeverities = Map<string, ChosenSeverity>;

export const severityNamed = (name?: string): Severity | undefined => SEVERITIES.find((severity) => severity === name);

/** As `ImportSource.severities`. */
export function writeSeverities(severities: ChosenSeverities): string | undefined {
  return (
    Array.from(severities, ([target, { listed, chosen }]) => `${target} ${listed} ${chosen}`).join('\n') || undefined
  );
}

export function readSeverities(lines = ''): ChosenSeverities {
  const severities: ChosenSeverities = new Map();
  for (const line of lines.split('\n')) {
    const [target, ...names] = line.split(' ');
    const [listed, chosen] = names.map(severityNamed);
    if (target && listed && chosen) severities.set(target, { listed, chosen });
  }
  return severities;
}

/**
 * Whether a choice from an earlier import still holds. A milder one always does. A stricter one only keeps the block
 * that it made from being weakened, and only until the list changes its mind.
 */
export function stillHolds({ listed, chosen }: ChosenSeverity, listedNow: Severity, present?: Severity): boolean {
  if (severityRank({ severity: chosen }) <= severityRank({ severity: listedNow })) return true;
  return listedNow === listed && present === chosen;
}
