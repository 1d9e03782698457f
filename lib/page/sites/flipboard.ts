import { hostOf, matchPath, type Paths, pathOf } from '../route.ts';
import type { Service } from '../site.ts';

export const FLIPBOARD_DOMAIN = 'flipboard.com';

/** Below a profile are its magazines: actors of their own, whose handles the address does not give. */
const PATHS: Paths = [
  [/^\/@([^/@]+)$/, 'account'],
  [/^\/@[^/]+\/[^/]+/, 'post'],
];

export const flipboard: Service = {
  serves: (url) => /^(?:www\.)?flipboard\.com$/.test(hostOf(url)),
  route: (url) => matchPath(PATHS, pathOf(url)),
  home: () => ({ domain: FLIPBOARD_DOMAIN }),
};
