import { normalizeHash } from '../blocks/email.ts';
import { fieldNames } from '../blocks/model.ts';
import { checkRowCount } from './error.ts';
import { addFields, ownVerdicts } from './fields.ts';
import { isNoBlock, isSeverity, type Section, type Verdict } from './meaning/verdict.ts';
import { readNames, rowsOf } from './names.ts';
import { commonType, readTarget } from './target.ts';
import type { ListEntry, ListFields, ListProblem, ParsedList, RawList, RawRow, StarredEntry } from './types.ts';
import { leftOut, note, say } from './words.ts';

export interface Collected {
  list: ParsedList;
  /** The names that the file says are allowed. */
  allowed: string[];
}

/** A cell can hold several names, a struck-out one, or a remark after one. */
function oneNameEach(rows: RawRow[]): RawRow[] {
  const split: RawRow[] = [];
  for (const row of rows) {
    const naming = /[\s,;、~<]|\u0336/.test(row.target) ? readNames(row.target) : undefined;
    checkRowCount(split.length + (naming ? naming.names.length + naming.struck.length : 1));
    if (!naming) split.push(row);
    else for (const each of rowsOf(naming, row)) split.push(each);
  }
  return split;
}

/** Gives `first` the fields it lacks, and names those on which the two rows disagree. */
function merge(first: ListEntry, { target, line, isFromPage, ...fields }: ListEntry): string[] {
  const names = fieldNames(fields) as (keyof ListFields)[];
  const differing = names.filter((name) => first[name] !== undefined && first[name] !== fields[name]);
  if (differing.length === 0) Object.assign(first, fields);
  return differing.map((name) => say(`rowField_${name}`));
}

/** Names each heading that kept its rows from being blocked, or that may have meant a severity. */
function notesOn(sections: Section[]): ListProblem[] {
  const hasMeaningful = sections.some(({ verdict }) => isNoBlock(verdict) || isSeverity(verdict?.stance));
  return sections.flatMap(({ line, title: text, verdict, isPassing, isInherited }) => {
    if (isInherited) return note(line, 'noteInheritedHeading', { text });
    if (isNoBlock(verdict)) return note(line, 'noteNoBlocksUnder', { text });
    return !verdict && (hasMeaningful || !isPassing) ? note(line, 'noteUnknownHeading', { text }) : [];
  });
}

/** Turns rows of any format into one entry for each distinct target. */
export function collect(format: string, raw: RawList): Collected {
  const rows = oneNameEach(raw.rows);
  const { problems, targets = commonType(rows.map((row) => row.target)) } = raw;
  const list: ParsedList = { format, targets, entries: [], lifted: [], starred: [], unread: [], problems };
  const hasLimits = rows.some(
    ({ verdict, section }) => verdict?.stance === 'silence' || section?.verdict?.stance === 'silence',
  );
  const blocks = new Map<string, ListEntry>();
  const lifted = new Map<string, ListEntry>();
  const allowed = new Set<string>();
  const deciding = new Set<Section>();

  function read(row: RawRow): void {
    const { line, section } = row;
    const leaveOut = (reason: string, name?: string): void => {
      problems.push({ line, reason, kept: false, ...(name && { name }) });
      if (name) list.unread.push(name);
    };
    if (row.isStray) {
      leaveOut(say('rowInProse', { text: row.target }));
      return;
    }
    const own = row.fault ?? ownVerdicts(row);
    const verdicts: (Verdict | undefined)[] = typeof own === 'string' ? [] : own;
    const noBlock = [section?.verdict, ...verdicts].find(isNoBlock);

    const reading = readTarget(row.target, row.type ?? targets);
    if ('fault' in reading) {
      const { mask } = reading;
      leaveOut(row.fault ?? reading.fault, mask);
      const digest = normalizeHash(row.digest ?? '');
      if (!mask || !digest || noBlock || typeof own === 'string') return;
      list.starred.push(addFields<StarredEntry>({ mask, digest, line }, row, own, hasLimits, () => undefined));
      return;
    }

    const { target } = reading;
    if (typeof own === 'string') {
      leaveOut(own, target);
      return;
    }
    if (section && (noBlock || !own.some(({ stance }) => isSeverity(stance)))) deciding.add(section);
    if (noBlock) {
      if (noBlock.stance === 'allowed') allowed.add(target);
      if (!lifted.has(target)) lifted.set(target, { target, line });
      return;
    }

    const warn = (reason: string): void => void problems.push({ line, reason, kept: true, name: target });
    const entry = addFields<ListEntry>({ target, line }, row, own, hasLimits, warn);
    for (const warning of [reading.warning, row.warning]) if (warning) warn(warning);
    if (reading.isFromPage) entry.isFromPage = true;
    block(entry);
  }

  /** Of two rows for one name, the earlier counts. */
  function block(entry: ListEntry): void {
    const { target, line } = entry;
    const first = blocks.get(target);
    if (!first) {
      blocks.set(target, entry);
      return;
    }
    const fields = merge(first, entry).join(', ');
    if (fields) problems.push(leftOut(line, 'rowDuplicate', { target, fields, line: String(first.line) }));
  }

  for (const row of rows) read(row);
  for (const { target, line } of lifted.values()) {
    const blocked = blocks.get(target);
    if (!blocked) continue;
    // It is neither blocked nor withdrawn.
    problems.push({ ...leftOut(blocked.line, 'rowBothWays', { target, line: String(line) }), name: target });
    list.unread.push(target);
    blocks.delete(target);
    lifted.delete(target);
  }
  list.entries = [...blocks.values()];
  list.lifted = [...lifted.values()];
  list.problems = problems.concat(notesOn([...deciding])).sort((a, b) => a.line - b.line);
  return { list, allowed: [...allowed] };
}
