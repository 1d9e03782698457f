import { defineUnlistedScript } from 'wxt/utils/define-unlisted-script';
import { isPublicSuffix } from '../lib/kinds/suffixes.ts';

export default defineUnlistedScript(() => void Object.assign(globalThis, { '/suffixes.js': { isPublicSuffix } }));
