import { first } from '../dom.ts';
import { hostOf, matchPath, type Paths, pathOf } from '../route.ts';
import type { Service } from '../site.ts';

export const THREADS_DOMAIN = 'threads.net';

const PATHS: Paths = [
  [/^\/@([^/@]+)\/post\//, 'post'],
  [/^\/(?:@|fediverse_profile\/@?)([^/]+)/, 'account'],
  [/^\/t\/[^/]+$/, 'post'],
];

export const threads: Service = {
  serves: (url) => /^(?:www\.)?threads\.(?:com|net)$/.test(hostOf(url)),
  route: (url) => matchPath(PATHS, pathOf(url)),
  home: () => ({ domain: THREADS_DOMAIN }),
  posts: {
    post: '[data-pressable-container]',
    // The link on a post's time has its author's name in it; the first profile link may be a reposter's.
    byline: '[data-pressable-container] a[href^="/@"][href*="/post/"]',
    choose: (links) => links.filter((link) => first(link, 'time')),
  },
};
