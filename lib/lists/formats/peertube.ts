import { valueAt } from '../../blocks/json.ts';
import { latestRows } from '../json/changes.ts';
import { cellAt } from '../json/items.ts';
import { keysOf } from '../json/read.ts';
import { apparentType } from '../target.ts';
import type { Format } from './format.ts';

/** The lists of PeerTube's auto-mute plugin, whose rows add or remove a server or an account. */
export const peertube: Format = {
  name: 'peertube',
  read({ json }) {
    const data = valueAt(json?.value, 'data');
    if (!json || !Array.isArray(data) || !keysOf(data).has('value')) return undefined;
    const rows = latestRows(data, (item) => {
      const target = cellAt(item, 'value');
      const row = { line: json.lineOf(target), target, type: apparentType(target), status: cellAt(item, 'action') };
      return [row, valueAt(item, 'updatedAt')];
    });
    return { rows, problems: [] };
  },
};
