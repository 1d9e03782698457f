import type { Format } from './format.ts';

/** What Mastodon's admin pages export: `#domain,#severity,…`. */
export const mastodonCsv: Format = {
  name: 'mastodon-csv',
  impliedSeverity: 'suspend',
  read: ({ table }) => (table?.header?.isHashed ? table : undefined),
};
