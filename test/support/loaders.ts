import { isPublicSuffix } from '../../lib/kinds/suffixes.ts';
import { parseList } from '../../lib/lists/parse.ts';

/** What the built background loads from scripts of their own. */
export const load = { suffixes: async () => ({ isPublicSuffix }), listReader: async () => ({ parseList }) };
