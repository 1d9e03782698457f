import { defineUnlistedScript } from 'wxt/utils/define-unlisted-script';
import { parseList } from '../lib/lists/parse.ts';

export default defineUnlistedScript(() => void Object.assign(globalThis, { '/list-reader.js': { parseList } }));
