import * as v from 'valibot';
import { isObject } from '../../blocks/json.ts';
import { readFlag } from '../cells.ts';
import { checkRowCount } from '../error.ts';
import { locateItems } from '../json/lines.ts';
import { LIFTED } from '../meaning/verdict.ts';
import type { RawRow } from '../types.ts';
import { say } from '../words.ts';
import type { Format } from './format.ts';

const Entry = v.object({ isBlocked: v.union([v.boolean(), v.string()]), reason: v.nullish(v.string()) });

function toRow(target: string, entry: unknown, line = 1): RawRow {
  if (v.is(Entry, entry) && entry.isBlocked !== '') {
    const isBlocked = readFlag(String(entry.isBlocked));
    if (isBlocked !== undefined)
      return { line, target, publicComment: entry.reason?.trim(), verdict: isBlocked ? undefined : LIFTED };
  }
  return { line, target, fault: say('rowNeedsIsBlocked', { text: target }) };
}

/** An object keyed by domain, which keeps the entries of blocks that have been lifted. */
export const rapidblockJson: Format = {
  name: 'rapidblock-json',
  impliedSeverity: 'suspend',
  read({ json }) {
    if (!json || json.isYaml || !isObject(json.value) || !isObject(json.value.blocks)) return undefined;
    const entries = Object.entries(json.value.blocks);
    if (!('@spec' in json.value) && entries.length > 0 && !entries.some(([, entry]) => v.is(Entry, entry)))
      return undefined;
    checkRowCount(entries.length);
    const lines = new Map(locateItems(json.text, 2).map(({ key = '""', line }) => [JSON.parse(key) as string, line]));
    const rows = entries.map(([target, entry]) => toRow(target, entry, lines.get(target)));
    return { targets: 'domains', rows, problems: [] };
  },
};
