import { valueAt } from '../../blocks/json.ts';
import { readArray } from '../json/items.ts';
import type { Json } from '../json/read.ts';
import type { RawList } from '../types.ts';
import { note } from '../words.ts';
import type { Format } from './format.ts';

const KEYS = /^(?:domain|id|(?:public_|private_)?comment|obfuscate|created_(?:at|by)|subscription_id|permission_type)$/;
const MARKS = ['suspended_at', 'silenced_at'];

/** In `instance/peers`, the servers that it federates with stand among those it has suspended. */
function readPeers(json: Json): RawList {
  const items = json.value as unknown[];
  const list = readArray(json, [...MARKS, 'comment']);
  const rows = list.rows.filter((row, index) => {
    const [isSuspended, isSilenced] = MARKS.map((mark) => valueAt(items[index], mark));
    if (isSuspended || isSilenced) row.severity ??= isSuspended ? 'suspend' : 'silence';
    // Only a block is written with this key.
    return row.severity || valueAt(items[index], 'public_comment');
  });
  const count = list.rows.length - rows.length;
  return { ...list, rows, problems: count > 0 ? [...list.problems, note(1, 'notePeers', { count })] : list.problems };
}

/** GoToSocial's export, which has only suspensions and so gives no severity, or its peers. */
export const gotosocialJson: Format = {
  name: 'gotosocial-json',
  impliedSeverity: 'suspend',
  read({ json }) {
    if (!json?.keys.has('domain') || json.isYaml) return undefined;
    if (MARKS.some((mark) => json.keys.has(mark))) return readPeers(json);
    if (![...json.keys].every((key) => KEYS.test(key))) return undefined;
    const list = readArray(json, ['comment']);
    // Its open peers and its allowlist are written just so.
    return json.keys.size > 1 ? list : { ...list, isUnsure: true, problems: [note(1, 'noteOnlyNames')] };
  },
};
