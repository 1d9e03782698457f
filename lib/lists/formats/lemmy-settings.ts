import { valueAt } from '../../blocks/json.ts';
import { listsAt, readPolicies } from '../json/policies.ts';
import type { Verdict } from '../meaning/verdict.ts';
import type { Format } from './format.ts';

const INSTANCES = ['blocked_instances', 'blocked_instances_communities', 'blocked_instances_persons'];
const KEYS = ['blocked_users', ...INSTANCES];
const MEANINGS: Record<string, Verdict> = Object.fromEntries(KEYS.map((key) => [key, { stance: 'listed' }]));

/** What a user exports from their settings. It has their follows and saved posts too, and communities, which are neither people nor servers. */
export const lemmySettings: Format = {
  name: 'lemmy-settings',
  read({ json }) {
    const has = (key: string): boolean => Array.isArray(valueAt(json?.value, key));
    if (!json || !(has('blocked_users') || has('blocked_communities') || has('followed_communities'))) return undefined;
    const lists = listsAt(json, json.value, [...KEYS, 'blocked_communities']);
    for (const [key, names] of lists)
      for (const name of names) name.type = INSTANCES.includes(key) ? 'domains' : 'handles';
    return readPolicies(lists, MEANINGS);
  },
};
