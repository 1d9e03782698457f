import { readArray } from '../json/items.ts';
import { say } from '../words.ts';
import type { Format } from './format.ts';

const ALLOW_KEYS = ['id', 'domain', 'created_at'];

/** What Mastodon's admin API gives for domain blocks, for email-domain blocks with their `history`, or for allows. */
export const mastodonAdminJson: Format = {
  name: 'mastodon-admin-json',
  read({ json }) {
    if (!json?.keys.has('id') || json.isYaml) return undefined;
    if (json.keys.has('severity') || json.keys.has('history')) return readArray(json);
    const isAllows = json.keys.size === ALLOW_KEYS.length && ALLOW_KEYS.every((key) => json.keys.has(key));
    return isAllows ? { ...readArray(json), allowlistSign: say('listAllowKeys') } : undefined;
  },
};
