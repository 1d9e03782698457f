import { all, attribute, closest, first, matches, text } from '../dom.ts';
import { hasMarker } from '../marker.ts';
import { accountInHref, postAround, postsOn, soleAuthor } from '../posts.ts';
import { type Account, homeAt, matchPath, type Paths, pathOf, type Route, toAccount } from '../route.ts';
import type { Page, Site } from '../site.ts';

const PERSON = 'a.person-listing';
const MESSAGE = '.private-message';

const PATHS: Paths = [
  [/^\/u\/([^/]+)/, 'account'],
  [/^\/c\/([^/]+)/, 'authorless'],
  [/^\/(?:post|comment)\/\d+/, 'post'],
];

function route(url: URL): Route | null {
  return matchPath(PATHS, pathOf(url));
}

/** A message names the other party, whoever wrote it. Only one that was received can be reported. */
function isReceived(message: Element): boolean {
  const icons = all(message, 'button use').map((icon) => attribute(icon, 'xlink:href'));
  return icons.some((icon) => icon.endsWith('#icon-flag')) || /^from/i.test(text(first(message, 'div')));
}

/** The name in a profile's header leads to the account's own server, whose addresses need not be Lemmy's. */
function read(link: Element, page: Page): Account | null {
  const isInHeader = matches(link, '.person-profile .list-inline-item > a') && !postAround(page, link);
  return isInHeader ? toAccount(route(page.url)?.acct ?? '', page.home) : accountInHref(link, page);
}

/** A comment's page shows the post above it, whose author is someone else. */
function subject(page: Page): Account | null {
  const comment = /^\/(?:comment|post\/\d+)\/(\d+)/.exec(pathOf(page.url))?.[1];
  const isSubject = (post: Element): boolean =>
    comment
      ? attribute(post, 'id') === `comment-${comment}`
      : matches(post, '.post-listing') && !closest(post, '.post-listings');
  return soleAuthor(page, postsOn(page).filter(isSubject));
}

export const lemmy: Site = {
  recognises: ({ document }) => hasMarker(document, '.lemmy-site'),
  home: ({ url }) => homeAt(url.hostname),
  route,
  subject,
  header: '.person-profile',
  posts: {
    post: `.post-listing, article.comment-node, ${MESSAGE}`,
    cards: {
      // A cross-post, shown or only linked; and the title of the post that a comment is on.
      excerpt: `.post-listing .d-flex:has(> .col > .post-title):not(article *),
        .post-listing .list-inline-item:has(> a[href^="/post/"]),
        article.comment-node .community-link ~ a[href^="/post/"]:not(.btn)`,
    },
    byline: `:is(.post-listing, article.comment-node, ${MESSAGE}) ${PERSON}`,
    choose: (bylines, post) => (matches(post, MESSAGE) && !isReceived(post) ? [] : bylines),
    read,
    readable: PERSON,
    content: '.md-div',
    name: `${PERSON} span:not(:has(span))`,
    // Not "Show context", which can lead to a comment's parent.
    permalink: `h1 a[href^="/post/"], a[href^="/post/"][href*="scrollToComments"],
      a.btn:is([href*="/post/"], [href*="/comment/"])[href^="http"]`,
    // Masonry has set each post's place by its old height, and would not notice a button or a fold.
    style: `.post-listings-grid { height: auto !important }
      .post-listings-grid > * { position: static !important }
      ${MESSAGE} { --palisade-button-padding: 0 0 8px }`,
  },
};
