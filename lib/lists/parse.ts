import { collect } from './collect.ts';
import { decodeText } from './decode.ts';
import { ListError, MAX_LIST_BYTES, MAX_LIST_ROWS } from './error.ts';
import type { Format, Source } from './formats/format.ts';
import { FORMATS } from './formats/index.ts';
import { parseJson, unknownJson } from './json/read.ts';
import { readTable, type Table } from './table/read.ts';
import type { ParsedList, RawList } from './types.ts';
import { say } from './words.ts';

function recognise(text: string): [Format, RawList] {
  const json = parseJson(text);
  let table: Table | undefined;
  const source: Source = {
    text,
    json,
    get table() {
      if (!json) table ??= readTable(text);
      return table;
    },
  };
  for (const format of FORMATS) {
    const raw = format.read(source);
    if (raw) return [format, raw];
  }
  throw json ? unknownJson(json) : new ListError('notAList');
}

/** Reads a blocklist in any known format, which is told from the content. Throws a `ListError` for anything else. */
export function parseList(bytes: Uint8Array): ParsedList {
  if (bytes.length > MAX_LIST_BYTES) throw new ListError('tooLarge');
  const text = decodeText(bytes);
  const [{ name, isUnmarked, impliedSeverity }, raw] = recognise(text);
  if (raw.rows.length > MAX_LIST_ROWS) throw new ListError('tooManyRows');

  const list = collect(name, raw);
  const problem = list.problems.find(({ kept }) => !kept);
  if (problem && isUnmarked && list.entries.length + list.unread.length === 0) {
    throw new ListError('notAList', say('listAtLine', { line: String(problem.line), reason: problem.reason }));
  }
  // An allowlist has the same columns as a blocklist; only its title can give it away.
  const title = raw.rows[0]?.line === 1 ? '' : (text.slice(0, 200).split('\n', 1)[0] ?? '');
  if (/\b(?:allow|white)[ -]?list/i.test(title))
    list.problems.unshift({ line: 1, reason: say('listAllowTitle'), kept: true });
  return impliedSeverity ? { ...list, impliedSeverity } : list;
}
