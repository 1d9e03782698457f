import { all, attribute, first, text } from '../dom.ts';
import { hasMarker } from '../marker.ts';
import { postsAtAddress, soleAuthor } from '../posts.ts';
import { type Account, homeAt, matchPath, type Paths, pathOf, type Route, soleAccount, toAccount } from '../route.ts';
import type { Page, Site } from '../site.ts';

const APP_PAGES =
  /^\/(?:main|about|announcements|bookmarks|chats?|friend-requests|interactions|lists|login|notifications|oauth-callback|password-reset|registration|search|settings|shout-panel|tags?|user-settings|users|who-to-follow)$/;

const PATHS: Paths = [
  [/^\/(?:notice|objects)\/[^/]+$/, 'post'],
  // A remote account goes by an id, which older versions write without the dollar sign.
  [/^\/users\/(?:\$[^/]+|\d+|(?=\w*\d)(?=\w*[A-Z])[A-Za-z\d]{18})$/, 'account'],
  [/^\/(?:users\/)?@?([^/]+)$/, 'account'],
];

function read(name: Element, page: Page): Account | null {
  return toAccount(attribute(name, 'title') || attribute(first(name, 'a'), 'title') || text(name), page.home);
}

function subject(page: Page, { kind }: Route): Account | null {
  if (kind === 'post') return soleAuthor(page, postsAtAddress(page));
  return soleAccount(all(page.document, '.user-profile .user-screen-name').map((name) => read(name, page)));
}

/** Akkoma too. */
export const pleroma: Site = {
  recognises: ({ document }) =>
    all(document, 'body > noscript').some((note) => /\b(?:Pleroma|Akkoma)\b/.test(text(note))) ||
    hasMarker(document, '#app .Status .status-heading .account-name'),
  home: ({ url }) => homeAt(url.hostname, true),
  route: (url) => (APP_PAGES.test(pathOf(url)) ? null : matchPath(PATHS, pathOf(url))),
  subject,
  header: '.user-profile > .user-card, .user-profile-fields',
  posts: {
    post: '.Status',
    frame: '.quoted-status',
    byline: '.status-heading .account-name',
    read,
    content: '.StatusContent .RichContent, .StatusContent > :not(.quoted-status)',
    name: '.status-heading .status-username',
    permalink: 'a.timeago',
  },
};
