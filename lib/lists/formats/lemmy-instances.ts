import { isObject, valueAt } from '../../blocks/json.ts';
import { listsAt, namesIn, readPolicies } from '../json/policies.ts';
import { ALLOWED } from '../meaning/verdict.ts';
import { note } from '../words.ts';
import type { Format } from './format.ts';

const KEYS = ['allowed', 'blocked'];

/** `federated_instances`: three lists up to Lemmy 0.19, and from 1.0 one page of instances that each say what they are. */
export const lemmyInstances: Format = {
  name: 'lemmy-instances',
  read({ json }) {
    if (!json) return undefined;
    const items = valueAt(json.value, 'items');
    const isPage = Array.isArray(items) && isObject(valueAt(items[0], 'instance'));
    const instancesWith = (key: string): unknown[] =>
      isPage ? items.flatMap((item) => (valueAt(item, key) ? [valueAt(item, 'instance')] : [])) : [];
    const holder = isPage
      ? Object.fromEntries(KEYS.map((key) => [key, instancesWith(key)]))
      : (valueAt(json.value, 'federated_instances') ?? (valueAt(json.value, 'linked') && json.value));
    if (!isObject(holder)) return undefined;
    const linked = namesIn(json, holder.linked).length;
    const list = readPolicies(listsAt(json, holder, KEYS), { allowed: ALLOWED, blocked: { stance: 'suspend' } });
    const count = isPage ? items.length - list.rows.length : linked;
    if (count > 0) list.problems.push(note(1, 'notePeers', { count }));
    if (valueAt(json.value, 'next_page')) list.problems.push(note(1, 'noteOnePage'));
    return { ...list, targets: 'domains' };
  },
};
