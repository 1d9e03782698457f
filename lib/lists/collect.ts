import { normalizeHash } from '../blocks/email.ts';
import { fieldNames } from '../blocks/model.ts';
import { isPlaceholder, readComment, readFlag, readSeverity } from './cells.ts';
import { MAX_COMMENT_LENGTH } from './error.ts';
import { commonType, readTarget } from './target.ts';
import type { ListEntry, ListFields, ParsedList, RawList, RawRow } from './types.ts';
import { say } from './words.ts';

/** The row's fields, or undefined if its severity is unknown: guessing one could suspend a server by mistake. */
function readFields(row: RawRow, warn: (reason: string) => void): ListFields | undefined {
  const fields: ListFields = {};
  if (row.severity !== undefined) {
    fields.severity = row.severity === '' ? 'noop' : readSeverity(row.severity);
    if (!fields.severity) return undefined;
  }
  for (const name of ['publicComment', 'privateComment'] as const) {
    const comment = readComment(row[name] ?? '');
    if (comment.length > MAX_COMMENT_LENGTH) warn(say('rowLongComment', { field: say(`rowField_${name}`) }));
    else if (comment) fields[name] = comment;
  }
  for (const name of ['rejectMedia', 'rejectReports', 'obfuscate'] as const) {
    const cell = row[name];
    if (cell === undefined) continue;
    const flag = readFlag(cell);
    if (flag !== undefined) fields[name] = flag;
    else if (!isPlaceholder(cell)) warn(say('rowBadFlag', { field: say(`rowField_${name}`), text: cell }));
  }
  return fields;
}

/** Gives `first` the fields it lacks, and names those on which the two rows disagree. */
function merge(first: ListEntry, fields: ListFields): string[] {
  const names = fieldNames(fields) as (keyof ListFields)[];
  const differing = names.filter((name) => first[name] !== undefined && first[name] !== fields[name]);
  if (differing.length === 0) Object.assign(first, fields);
  return differing.map((name) => say(`rowField_${name}`));
}

/** Turns rows of any format into one entry for each distinct target. */
export function collect(format: string, raw: RawList): ParsedList {
  const { rows, problems, targets = commonType(rows.map((row) => row.target)) } = raw;
  const list: ParsedList = { format, targets, entries: [], lifted: [], starred: [], unread: [], problems };
  const seen = new Map<string, { entry: ListEntry; lifted: boolean }>();
  for (const row of rows) {
    const { line, lifted = false } = row;
    const warn = (reason: string): void => void problems.push({ line, reason, kept: true });
    const leaveOut = (reason: string, name?: string): void => {
      problems.push({ line, reason, kept: false, ...(name && { name }) });
      if (name) list.unread.push(name);
    };

    const reading = readTarget(row.target, targets);
    if ('fault' in reading) {
      const { mask } = reading;
      leaveOut(row.fault ?? reading.fault, mask);
      const digest = normalizeHash(row.digest ?? '');
      const fields = mask && digest && !row.fault && !lifted ? readFields(row, () => undefined) : undefined;
      if (mask && digest && fields) list.starred.push({ mask, digest, line, ...fields });
      continue;
    }

    const { target, warning } = reading;
    const fields = row.fault ? undefined : readFields(row, warn);
    if (!fields) {
      leaveOut(row.fault ?? say('rowBadSeverity', { text: row.severity ?? '' }), target);
      continue;
    }
    if (warning) warn(warning);

    const first = seen.get(target);
    if (!first) {
      const entry = { target, line, ...fields };
      seen.set(target, { entry, lifted });
      (lifted ? list.lifted : list.entries).push(entry);
      continue;
    }
    const differing = first.lifted === lifted ? merge(first.entry, fields) : ['isBlocked'];
    if (differing.length > 0)
      leaveOut(say('rowDuplicate', { target, fields: differing.join(', '), line: String(first.entry.line) }));
  }
  problems.sort((a, b) => a.line - b.line);
  return list;
}
