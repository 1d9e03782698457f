import { isSameOrSubdomain } from '../../blocks/domain.ts';
import { APPNET_DOMAIN } from '../../blocks/handle.ts';
import { hostOf, matchPath, type Paths, pathOf, type Route } from '../route.ts';
import type { Service } from '../site.ts';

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

export const appnet: Service = {
  serves: (url) => isSameOrSubdomain(hostOf(url), APPNET_DOMAIN),
  route,
  home: () => ({ domain: APPNET_DOMAIN }),
};
