import { isSameOrSubdomain } from '../../blocks/domain.ts';
import { APPNET_DOMAIN } from '../../blocks/handle.ts';
import { hostOf, matchPath, type Paths, pathOf, type Route, type Service } from '../route.ts';
import type { Site } from '../site.ts';

const NOT_USERS = /^\/(?:hashtags|browse|intent|developer)(?:\/|$)/i;

const PATHS: Paths = [
  [/^\/(\w{1,20})\/post\/\d+/, 'post'],
  [/^\/(\w{1,20})(?:\/|$)/, 'account'],
];

function route(url: URL): Route | null {
  const path = pathOf(url);
  if (hostOf(url) === 'posts.app.net') return /^\/\d+$/.test(path) ? { kind: 'post' } : null;
  return hostOf(url) === 'alpha.app.net' && !NOT_USERS.test(path) ? matchPath(PATHS, path) : null;
}

export const appnetService: Service = {
  serves: (url) => isSameOrSubdomain(hostOf(url), APPNET_DOMAIN),
  route,
  home: () => ({ domain: APPNET_DOMAIN }),
};

export const appnet: Site = {
  recognises: ({ url }) => appnetService.serves(url),
  home: (view) => appnetService.home(view),
  route,
};
