import { all, attribute, closest, first, text } from '../dom.ts';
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

/** Its `title` is the acct, as on most of the app's names and links. A remote account's address has only an id. */
const AVATAR = '.still-image.avatar';
const USER_CARD = '.user-card:has(.user-screen-name)';

function read(name: Element, page: Page): Account | null {
  const mention = closest(name, '.MentionLink');
  // A mention's short form leaves out even a remote account's domain.
  if (mention) return toAccount(text(first(mention, '.full')).replace(/\s/g, ''), null);
  const scope = closest(name, '.repeat-info, .user-info') ?? name;
  const acct = attribute(scope, 'title') || attribute(first(scope, `${AVATAR}, a[title]`), 'title') || text(name);
  return toAccount(acct, page.home);
}

function subject(page: Page, { kind }: Route): Account | null {
  if (kind === 'account') {
    const names = all(page.document, '.user-profile .user-screen-name:not(.tab-switcher *)');
    return soleAccount(names.map((name) => read(name, page)));
  }
  // At a repeat's address the app opens the original, which has another.
  const linked = postsAtAddress(page);
  return soleAuthor(page, linked.length > 0 ? linked : all(page.document, '.Status.-focused'));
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
  overlay: '.popover.user-popover, .media-modal-view',
  inOverlay: (overlay, page) => soleAuthor(page, all(overlay, USER_CARD)),
  posts: {
    post: '.Status',
    cards: {
      profile: USER_CARD,
      // Akkoma draws these inside the post that opened them.
      hoverCard: '.popover',
      row: '.basic-user-card, .user-list-row, .avatars-item, .chat-list-item, .chat-view',
      notification: '.Notification:not(.Status)',
      repeat: '.repeat-info',
      excerpt: '.Notification:not(.Status) .StatusContent, .move-text, .chat-message.outgoing',
    },
    frame: '.quoted-status, .StatusContent .quote',
    byline: `.status-heading .account-name, .user-screen-name, .basic-user-card-screen-name, .name-and-action .username,
      .chat-title, :is(.repeat-info, .user-list-row, .avatars-item) ${AVATAR}`,
    read,
    readable: `.account-name, .user-profile-link a, .user-info a, .repeater-name a, .move-text a,
      .muted > .status-username a, a:has(${AVATAR}):not(.quote-card)`,
    mention: '.MentionLink a.short',
    content: `.StatusContent .RichContent, .StatusContent > :not(.StatusBody, .quote, .quoted-status), .user-card-bio,
      .user-profile-fields`,
    name: '.status-heading .status-username',
    permalink: '.status-heading a.timeago',
    actions: '.status-actions',
    column: '.status-container:not(.repeat-info) > .right-side',
    style: '.Status { --palisade-fold-inset: 0.75rem }',
  },
};
