import { hostOf, matchPath, type Paths, pathOf, type Service } from '../route.ts';
import type { Site } from '../site.ts';

export const FLIPBOARD_DOMAIN = 'flipboard.com';

/** Below a profile are its magazines: actors of their own, whose handles the address does not give. */
const PATHS: Paths = [
  [/^\/@([^/@]+)$/, 'account'],
  [/^\/@[^/]+\/[^/]+/, 'post'],
];

export const flipboardService: Service = {
  serves: (url) => /^(?:www\.)?flipboard\.com$/.test(hostOf(url)),
  route: (url) => matchPath(PATHS, pathOf(url)),
  home: () => ({ domain: FLIPBOARD_DOMAIN }),
};

export const flipboard: Site = {
  recognises: ({ url }) => flipboardService.serves(url),
  home: (view) => flipboardService.home(view),
  route: (url) => flipboardService.route(url),
};
