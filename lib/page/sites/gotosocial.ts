import { domainOfHandle } from '../../blocks/handle.ts';
import { accountAt } from '../address.ts';
import { all, closest, first, text } from '../dom.ts';
import { hrefOf } from '../head.ts';
import { hasMarker } from '../marker.ts';
import { accountInHref } from '../posts.ts';
import { type Account, type Home, homeAt, matchPath, type Paths, pathOf, toAccount } from '../route.ts';
import type { Page, Site, View } from '../site.ts';

const BYLINE = 'article.status > header.status-header > address > a[rel~="author"]';

const PATHS: Paths = [
  [/^\/(?:@|users\/)([^/]+)\/statuses\//, 'post'],
  [/^\/(?:@|users\/)([^/]+)/, 'account'],
];

function profileOwner(view: View): Account | null {
  return pathOf(view.url).startsWith('/@') ? toAccount(text(first(view.document, 'dd.username')), null) : null;
}

function recognises(view: View): boolean {
  if (hasMarker(view.document, `${BYLINE}, link[href^="/assets/dist/_colors.css"]`) || profileOwner(view)) return true;
  const isProfile = pathOf(view.url).startsWith('/@') && view.meta('og:profile:username') !== '';
  return isProfile && homeAt(view.meta('og:site_name')) !== null;
}

function home(view: View): Home | null {
  const owner = profileOwner(view);
  return homeAt(owner ? domainOfHandle(owner.handle) : view.meta('og:site_name')) ?? homeAt(view.url.hostname, true);
}

function read(link: Element, page: Page): Account | null {
  const acct = text(all(link, '.username').find((name) => !closest(name, '.displayname')));
  return accountInHref(link, page) ?? toAccount(acct, null) ?? accountAt(hrefOf(link, page));
}

export const gotosocial: Site = {
  recognises,
  home,
  route: (url) => matchPath(PATHS, pathOf(url)),
  header: '.profile-header, .about-user',
  posts: { post: 'article.status', byline: BYLINE, read, content: '.status-body .content', name: '.displayname' },
};
