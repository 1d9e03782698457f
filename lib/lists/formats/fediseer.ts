import { isObject, valueAt } from '../../blocks/json.ts';
import { checkRowCount } from '../error.ts';
import { cellAt, cellOf } from '../json/items.ts';
import { type Json, keysOf } from '../json/read.ts';
import { ALLOWED, type Verdict } from '../meaning/verdict.ts';
import type { RawList } from '../types.ts';
import { note } from '../words.ts';
import type { Format } from './format.ts';

/** A censure leaves the severity to whoever follows it. A hesitation is meant to be milder. */
function verdictOf(keys: Set<string>): Verdict | undefined {
  const has = (...some: string[]): boolean => some.some((key) => keys.has(key));
  if (has('hesitation_count', 'hesitation_reasons')) return { stance: 'silence' };
  if (has('censure_count', 'censure_evidence', 'activity_suspicion')) return { stance: 'listed' };
  // Every instance that it describes has these, so without the above they are the endorsed or guaranteed ones.
  if (has('endorsement_reasons', 'endorsements', 'guarantor', 'approvals')) return ALLOWED;
  return has('censure_reasons') ? { stance: 'listed' } : undefined;
}

/** With `csv=true`, censures and endorsements look alike. */
function readShortForm(json: Json): RawList | undefined {
  const { csv, total: _, ...others } = isObject(json.value) ? json.value : {};
  if (typeof csv !== 'string' || Object.keys(others).length > 0) return undefined;
  return { targets: 'domains', rows: [{ line: 1, target: csv }], problems: [note(1, 'noteOnlyNames')] };
}

export const fediseer: Format = {
  name: 'fediseer',
  read({ json }) {
    const short = json && readShortForm(json);
    if (short) return short;
    const instances = valueAt(json?.value, 'instances');
    const verdict = verdictOf(keysOf(instances));
    if (!json || !verdict || !Array.isArray(instances)) return undefined;
    checkRowCount(instances.length);
    const rows = instances.map((instance) => {
      const target = cellAt(instance, 'domain');
      const publicComment = cellOf(valueAt(instance, 'hesitation_reasons') ?? valueAt(instance, 'censure_reasons'));
      return { line: json.lineOf(target), target, publicComment, verdict };
    });
    return { targets: 'domains', rows, problems: [] };
  },
};
