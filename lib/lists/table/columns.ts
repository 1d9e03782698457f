import { isPlaceholder, readFlag } from '../cells.ts';
import { readHeading, soundsGraded } from '../meaning/phrases.ts';
import { isNoBlock, LIFTED, readVerdict, strictest, type Verdict, verdictOfWord, wordsOf } from '../meaning/verdict.ts';
import type { ListProblem, RawRow } from '../types.ts';
import { note, say } from '../words.ts';
import type { Layout } from './header.ts';

/** A column such as `blocked` or `silenced_at`, whose cells say whether its name applies. */
interface Switch {
  index: number;
  verdict: Verdict;
}

/** How a table's columns, or the keys of a list of objects, are read. */
export interface Columns {
  layout: Layout;
  switches: Switch[];
  /** What the name of the targets' own column says of them all. */
  verdict?: Verdict;
  notes: ListProblem[];
  isUnsure: boolean;
}

/** Columns that never hold a severity or a status. */
const HARMLESS =
  /^(?:id|no|digest|history|(?:created|updated|added|modified|last)\b.*|.*\b(?:id|date|time|count|by)|evidence|receipts?|links?|urls?|sources?|software)$/;
const STATUS = /\b(?:status|state|type|policy|decision|verdict|moderation|permission|list)\b/;
const MAX_NOTES = 20;

function isOn(cell: string): boolean | undefined {
  if (isPlaceholder(cell) || /^[❌✗✘☐]/u.test(cell)) return false;
  return readFlag(cell) ?? (/^(?:x$|[✓✔✅☑]|\d{1,4}[-/.]\d)/iu.test(cell) || undefined);
}

function verdictOfSwitch(name: string): Verdict | undefined {
  const verdict = verdictOfWord(wordsOf(name).replace(/^is | (?:at|on|since)$/g, ''));
  // "Added" holds a date, which a row may lack.
  return /^\W*add/i.test(name) ? undefined : verdict;
}

/** Looks at the columns that `known` leaves out. `cellsOf` gives what a column holds. */
export function readColumns(
  names: readonly string[],
  known: Layout,
  line: number,
  cellsOf: (index: number) => string[],
): Columns {
  const ofTargets = readHeading(names[known.target] ?? '');
  const columns: Columns = { layout: { ...known }, switches: [], verdict: ofTargets, notes: [], isUnsure: false };
  const { layout, notes } = columns;
  const taken = new Set(Object.values(known));
  for (const [index, name] of names.entries()) {
    if (taken.has(index)) continue;
    const words = wordsOf(name.slice(0, 200));
    const verdict = verdictOfSwitch(name.slice(0, 200));
    if (!verdict && HARMLESS.test(words)) continue;

    const cells = cellsOf(index).filter((cell) => cell !== '' && !isPlaceholder(cell));
    if (cells.length === 0 && !verdict) continue;
    const understood = /\b(?:former|previous|old|was)\b/.test(words) ? 0 : cells.filter(readVerdict).length;
    const isStatus = STATUS.test(words) || soundsGraded(words);

    if (verdict && cells.every((cell) => isOn(cell) !== undefined)) columns.switches.push({ index, verdict });
    else if (layout.status === undefined && understood > (isStatus ? 0 : cells.length / 2)) layout.status = index;
    else {
      const text = name || say('columnNumber', { column: index + 1 });
      if (notes.length < MAX_NOTES)
        notes.push(note(line, 'noteUnknownColumn', { text, example: say('quoted', { text: cells[0] }) }));
      columns.isUnsure = true;
    }
  }
  return columns;
}

/** Applies the columns that are switches. Where some say "blocked" and none of those is on, the row is no block. */
export function applySwitches(row: RawRow, { switches, verdict }: Columns, cellAt: (index: number) => string): void {
  if (verdict) row.verdict = verdict;
  if (switches.length === 0 || isNoBlock(verdict)) return;
  const on = switches.filter(({ index }) => isOn(cellAt(index))).map((each) => each.verdict);
  const isOff = (each: Switch): boolean => each.verdict.stance === 'listed' && !on.includes(each.verdict);
  // Rejecting no media lifts nothing, and a row that names its own severity needs no switch for it.
  const isNeeded = ({ verdict: { stance } }: Switch): boolean =>
    stance === 'blocked' || ((stance === 'suspend' || stance === 'silence') && !row.severity && !row.status);
  if (switches.some(isOff) || (on.length === 0 && switches.some(isNeeded))) {
    row.verdict = LIFTED;
  } else if (on.length > 0) row.verdict = strictest(on);
}
