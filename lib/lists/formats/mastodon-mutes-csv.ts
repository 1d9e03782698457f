import type { Format } from './format.ts';

/** Mastodon's export of mutes: `Account address,Hide notifications`. People mute friends, so it makes no blocks. */
export const mastodonMutesCsv: Format = {
  name: 'mastodon-mutes-csv',
  onlyAs: 'mute',
  read: ({ table }) => (table?.header?.layout.hideNotifications === undefined ? undefined : table),
};
