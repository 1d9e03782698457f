import type { Format } from './format.ts';

/** Any other header. FediBlockHole's is `domain,severity,…`, and most published lists follow it. */
export const fediblockholeCsv: Format = {
  name: 'fediblockhole-csv',
  impliedSeverity: 'suspend',
  read: ({ table }) => (table?.header ? table : undefined),
};
