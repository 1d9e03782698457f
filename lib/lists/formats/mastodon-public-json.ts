import { readArray } from '../json/items.ts';
import type { Format } from './format.ts';

/** The blocks that a Mastodon server publishes. A name may be starred, and `digest` is that of the real one. */
export const mastodonPublicJson: Format = {
  name: 'mastodon-public-json',
  read: ({ json }) => (json?.keys.has('severity') && json.keys.has('digest') ? readArray(json) : undefined),
};
