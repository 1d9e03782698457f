import type { Format } from './format.ts';

const NAMES = /^(?:domain|severity|(?:public|private)_comment|reject_(?:media|reports)|obfuscate|)$/i;

/** `domain,severity,…` in any order, which most published lists follow. */
export const fediblockholeCsv: Format = {
  name: 'fediblockhole-csv',
  impliedSeverity: 'suspend',
  read: ({ table }) => (table?.header?.names.every((name) => NAMES.test(name)) ? table : undefined),
};
