import { valueAt } from '../../blocks/json.ts';
import { listsAt, readPolicies } from '../json/policies.ts';
import type { Verdict } from '../meaning/verdict.ts';
import type { Format } from './format.ts';

const KEYS = ['auto_cw', 'unlisted', 'banned'];
const MEANINGS: Record<string, Verdict> = { unlisted: { stance: 'silence' }, banned: { stance: 'suspend' } };

/** The backup of an admin's instance moderation. Mastodon has nothing like `auto_cw`. */
export const pixelfed: Format = {
  name: 'pixelfed',
  read({ json }) {
    if (!json || KEYS.filter((key) => Array.isArray(valueAt(json.value, key))).length < 2) return undefined;
    const lists = listsAt(json, json.value, Object.keys(json.value as object));
    return { ...readPolicies(lists, MEANINGS), targets: 'domains' };
  },
};
