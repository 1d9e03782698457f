import { listsAt, namesIn, readPolicies } from '../json/policies.ts';
import { dig, isObject } from '../json/read.ts';
import { ALLOWED } from '../meaning/verdict.ts';
import { note } from '../words.ts';
import type { Format } from './format.ts';

const KEYS = ['allowed', 'blocked'];

/** `federated_instances`: three lists up to Lemmy 0.19, and from 1.0 one page of instances that each say what they are. */
export const lemmyInstances: Format = {
  name: 'lemmy-instances',
  read({ json }) {
    if (!json) return undefined;
    const items = dig(json.value, 'items');
    const isPage = Array.isArray(items) && isObject(dig(items[0], 'instance'));
    const instancesWith = (key: string): unknown[] =>
      isPage ? items.flatMap((item) => (dig(item, key) ? [dig(item, 'instance')] : [])) : [];
    const holder = isPage
      ? Object.fromEntries(KEYS.map((key) => [key, instancesWith(key)]))
      : (dig(json.value, 'federated_instances') ?? (dig(json.value, 'linked') && json.value));
    if (!isObject(holder)) return undefined;
    const linked = namesIn(json, holder.linked).length;
    const list = readPolicies(listsAt(json, holder, KEYS), { allowed: ALLOWED, blocked: { stance: 'suspend' } });
    const count = isPage ? items.length - list.rows.length : linked;
    if (count > 0) list.problems.push(note(1, 'notePeers', { count }));
    if (dig(json.value, 'next_page')) list.problems.push(note(1, 'noteOnePage'));
    return { ...list, targets: 'domains' };
  },
};
