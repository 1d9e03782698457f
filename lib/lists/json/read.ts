import * as v from 'valibot';
import { ListError, MAX_LIST_ROWS } from '../error.ts';
import { layoutOf } from '../table/header.ts';
import type { Column, RawList, RawRow } from '../types.ts';
import { say } from '../words.ts';
import { locateItems } from './lines.ts';

export const JsonObject = v.custom<Record<string, unknown>>(
  (value) => typeof value === 'object' && value !== null && !Array.isArray(value),
);
const ServerError = v.object({ error: v.string() });

export interface Json {
  text: string;
  value: unknown;
  /** For an array, the keys of its first object. */
  keys: Set<string>;
}

/** Code fences and comment lines, which come along when JSON is copied from a page. No JSON line starts so. */
function withoutRemarks(text: string): string {
  return text.replace(/^[ \t\ufeff]{0,40}(?:```|\/\/|#).*/gm, '').replace(/^\ufeff+/, '');
}

/** Undefined for text that does not begin as JSON does. */
export function parseJson(file: string): Json | undefined {
  if (!/^\s*(?:\{|\[\s*(?:[{["\]\d]|null|$))/.test(withoutRemarks(file.slice(0, 8192)))) return undefined;
  const text = withoutRemarks(file);
  try {
    const value: unknown = JSON.parse(text);
    const item = Array.isArray(value) && value.find((each) => v.is(JsonObject, each));
    return { text, value, keys: new Set(Object.keys(item || {})) };
  } catch (error) {
    throw new ListError('brokenJson', `(${(error as Error).message.replace(/\s+/g, ' ')})`);
  }
}

function cellOf(value: unknown): string {
  if (typeof value === 'string') return value.trim();
  return typeof value === 'object' ? say('rowNested') : String(value);
}

/** An array of names, or of objects whose keys are named as a table's columns are. */
export function readItems({ value, text }: Json): RawList {
  const items = Array.isArray(value) ? value : [];
  if (items.length > MAX_LIST_ROWS) throw new ListError('tooManyRows');
  const places = locateItems(text, 1);
  // The items of a list nearly always have the same keys.
  let known = { keys: '', columns: [] as [string, number][] };
  const rows = items.map((item, index): RawRow => {
    const row: RawRow = { line: places[index]?.line ?? 1, target: typeof item === 'string' ? item : '' };
    if (!v.is(JsonObject, item)) return row;
    // Mastodon's accounts have this key whether they are blocked, followers or friends.
    if ('acct' in item) throw new ListError('unknownJson', say('listMayBeFollows'));
    const keys = Object.keys(item);
    if (keys.join() !== known.keys) known = { keys: keys.join(), columns: Object.entries(layoutOf(keys)) };
    const values = Object.values(item);
    for (const [column, at] of known.columns) if (values[at] !== null) row[column as Column] = cellOf(values[at]);
    if (item.permission_type === 'allow') row.fault = say('rowAllows');
    if (item.isBlocked === false) row.lifted = true;
    return row;
  });
  if (rows.length > 0 && rows.every((row) => row.target === '')) throw new ListError('unknownJson');
  return { rows, problems: [] };
}

/** Why JSON that is in no known format is refused. */
export function unknownJson({ value, text }: Json): ListError {
  if (/"(?:mrf_simple|federated_timeline_removal|media_removal)"|"reject"\s*:\s*\[/.test(text))
    return new ListError('pleroma');
  return new ListError('unknownJson', v.is(ServerError, value) ? say('listIsError', { text: value.error }) : undefined);
}
