import { readItems } from '../json/read.ts';
import type { Format } from './format.ts';

/** What Mastodon's admin API gives for domain blocks, or for email-domain blocks with their `history`. */
export const mastodonAdminJson: Format = {
  name: 'mastodon-admin-json',
  read: ({ json }) =>
    json?.keys.has('id') && (json.keys.has('severity') || json.keys.has('history')) ? readItems(json) : undefined,
};
