import * as v from 'valibot';
import { readFlag } from './cells.ts';
import { ListError, MAX_LIST_ROWS, quote } from './error.ts';
import { layoutOf } from './header.ts';
import { locateItems } from './json-lines.ts';
import type { Column, ListFormat, RawList, RawRow } from './types.ts';

const JsonObject = v.custom<Record<string, unknown>>(
  (value) => typeof value === 'object' && value !== null && !Array.isArray(value),
);
const RapidBlockList = v.object({ blocks: JsonObject });
const RapidBlockEntry = v.object({ isBlocked: v.union([v.boolean(), v.string()]), reason: v.nullish(v.string()) });
const ServerError = v.object({ error: v.string() });

/** Code fences and comment lines, which come along when JSON is copied from a page. No JSON line starts so. */
function withoutRemarks(text: string): string {
  return text.replace(/^[ \t\ufeff]{0,40}(?:```|\/\/|#).*/gm, '').replace(/^\ufeff+/, '');
}

export function looksLikeJson(text: string): boolean {
  return /^\s*(?:\{|\[\s*(?:[{["\]\d]|null|$))/.test(withoutRemarks(text.slice(0, 8192)));
}

function cellOf(value: unknown): string {
  if (typeof value === 'string') return value.trim();
  return typeof value === 'object' ? '(a list or an object)' : String(value);
}

function arrayFormat(first: unknown): ListFormat {
  if (!v.is(JsonObject, first)) return 'plain-json';
  if ('id' in first && ('severity' in first || 'history' in first)) return 'mastodon-admin-json';
  if ('severity' in first) return 'digest' in first ? 'mastodon-public-json' : 'plain-json';
  return 'domain' in first ? 'gotosocial-json' : 'plain-json';
}

function readArray(items: unknown[], json: string): RawList {
  if (items.length > MAX_LIST_ROWS) throw new ListError('tooManyRows');
  const places = locateItems(json, 1);
  // The items of a list nearly always have the same keys.
  let known = { keys: '', columns: [] as [string, number][] };
  const rows = items.map((item, index): RawRow => {
    const row: RawRow = { line: places[index]?.line ?? 1, target: typeof item === 'string' ? item : '' };
    if (!v.is(JsonObject, item)) return row;
    // Mastodon's accounts have this key whether they are blocked, followers or friends.
    if ('acct' in item) throw new ListError('unknownJson', 'It is a list of accounts that may be follows.');
    const keys = Object.keys(item);
    if (keys.join() !== known.keys) known = { keys: keys.join(), columns: Object.entries(layoutOf(keys)) };
    const values = Object.values(item);
    for (const [column, at] of known.columns) if (values[at] !== null) row[column as Column] = cellOf(values[at]);
    if (item.permission_type === 'allow') row.fault = 'This row allows the domain; it does not block it.';
    if (item.isBlocked === false) row.lifted = true;
    return row;
  });
  if (rows.length > 0 && rows.every((row) => row.target === '')) throw new ListError('unknownJson');
  return { format: arrayFormat(items.find((item) => v.is(JsonObject, item))), rows, problems: [] };
}

function readRapidBlock(blocks: Record<string, unknown>, json: string): RawList {
  const targets = Object.keys(blocks);
  if (targets.length > MAX_LIST_ROWS) throw new ListError('tooManyRows');
  const lines = new Map(locateItems(json, 2).map(({ key = '""', line }) => [JSON.parse(key) as string, line]));
  const rows = targets.map((target): RawRow => {
    const line = lines.get(target) ?? 1;
    const entry = blocks[target];
    if (v.is(RapidBlockEntry, entry) && entry.isBlocked !== '') {
      const isBlocked = readFlag(String(entry.isBlocked));
      if (isBlocked !== undefined) return { line, target, publicComment: entry.reason?.trim(), lifted: !isBlocked };
    }
    return { line, target, fault: `${quote(target)} needs isBlocked to be true or false, and its reason to be text.` };
  });
  return { format: 'rapidblock-json', targets: 'domains', rows, problems: [] };
}

export function readJson(text: string): RawList {
  const json = withoutRemarks(text);
  let value: unknown;
  try {
    value = JSON.parse(json);
  } catch (error) {
    throw new ListError('brokenJson', `(${(error as Error).message.replace(/\s+/g, ' ')})`);
  }
  if (Array.isArray(value)) return readArray(value, json);
  if (v.is(RapidBlockList, value)) return readRapidBlock(value.blocks, json);
  if (/"(?:mrf_simple|federated_timeline_removal|media_removal)"|"reject"\s*:\s*\[/.test(json))
    throw new ListError('pleroma');
  throw new ListError('unknownJson', v.is(ServerError, value) ? `It is an error: ${quote(value.error)}` : undefined);
}
