import { collect } from './collect.ts';
import { decodeText } from './decode.ts';
import { ListError, MAX_LIST_BYTES, MAX_LIST_ROWS } from './error.ts';
import { looksLikeJson, readJson } from './json.ts';
import { refuseOtherShapes } from './lookalikes.ts';
import { readTable } from './table.ts';
import type { ListFormat, ParsedList, RawList } from './types.ts';

const SUSPENDS_BY_DEFAULT: ListFormat[] = ['mastodon-csv', 'fediblockhole-csv', 'gotosocial-json', 'rapidblock-json'];
/** Nothing but the rows themselves shows that a file in one of these formats is a blocklist. */
const UNMARKED: ListFormat[] = ['plain-text', 'headerless-csv', 'plain-json'];

function readRows(text: string): RawList {
  if (looksLikeJson(text)) return readJson(text);
  refuseOtherShapes(text);
  return readTable(text);
}

/** Reads a blocklist in any known format, which is told from the content. Throws a `ListError` for anything else. */
export function parseList(bytes: Uint8Array): ParsedList {
  if (bytes.length > MAX_LIST_BYTES) throw new ListError('tooLarge');
  const text = decodeText(bytes);
  const raw = readRows(text);
  if (raw.rows.length > MAX_LIST_ROWS) throw new ListError('tooManyRows');
  if (raw.rows.length === 0 && raw.format === 'plain-text') throw new ListError('empty');

  const list = collect(raw);
  const [problem] = list.problems.filter(({ kept }) => !kept);
  if (problem && UNMARKED.includes(list.format) && list.entries.length + list.unread.length === 0) {
    throw new ListError('notAList', `Line ${problem.line}: ${problem.reason}`);
  }
  // An allowlist has the same columns as a blocklist; only its title can give it away.
  const title = raw.rows[0]?.line === 1 ? '' : (text.slice(0, 200).split('\n', 1)[0] ?? '');
  if (/\b(?:allow|white)[ -]?list/i.test(title)) {
    list.problems.unshift({
      line: 1,
      reason: 'The title speaks of an allowlist. Check that these are to be blocked.',
      kept: true,
    });
  }
  if (SUSPENDS_BY_DEFAULT.includes(list.format)) list.impliedSeverity = 'suspend';
  return list;
}
