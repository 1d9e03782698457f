import { isObject, valueAt } from '../../blocks/json.ts';
import { checkRowCount } from '../error.ts';
import { cellAt, itemLines } from '../json/items.ts';
import { type Listed, type Lists, listsAt, readPolicies } from '../json/policies.ts';
import type { Json } from '../json/read.ts';
import { ALLOWED, type Verdict } from '../meaning/verdict.ts';
import type { RawList } from '../types.ts';
import { note } from '../words.ts';
import type { Format } from './format.ts';

// "Suspended" there only stops delivery, mostly to dead servers, and "media-silenced" marks pictures as sensitive.
const HOSTS = ['blockedHosts', 'silencedHosts', 'mediaSilencedHosts', 'federationHosts', 'bannedEmailDomains'];
const FLAGS = ['isBlocked', 'isSilenced', 'isMediaSilenced', 'isSuspended'];
const MEANINGS: Record<string, Verdict> = {
  blockedHosts: { stance: 'suspend' },
  isBlocked: { stance: 'suspend' },
  silencedHosts: { stance: 'silence' },
  isSilenced: { stance: 'silence' },
  federationHosts: ALLOWED,
};

function readInstances(json: Json, items: unknown[]): RawList {
  checkRowCount(items.length);
  const lineOf = itemLines(json);
  const named = (flag: string): Listed[] =>
    items.flatMap((item, index) => {
      if (valueAt(item, flag) !== true) return [];
      const target = cellAt(item, 'host');
      return { line: lineOf(target, index), target, privateComment: cellAt(item, 'moderationNote') };
    });
  const lists: Lists = FLAGS.map((flag) => [flag, named(flag)]);
  const list = readPolicies(lists, MEANINGS);
  const count = items.length - list.rows.length;
  if (count > 0) list.problems.push(note(1, 'notePeers', { count }));
  return list;
}

/** `admin/meta` and `federation/instances` of Misskey and its forks. */
export const misskey: Format = {
  name: 'misskey',
  read({ json }) {
    if (!json) return undefined;
    const { value, keys } = json;
    if (Array.isArray(value) && keys.has('host') && FLAGS.some((flag) => keys.has(flag))) {
      return { ...readInstances(json, value), targets: 'domains' };
    }
    if (!isObject(value) || !('blockedHosts' in value || 'silencedHosts' in value)) return undefined;
    return { ...readPolicies(listsAt(json, value, HOSTS), MEANINGS), targets: 'domains' };
  },
};
