import { attribute, closest, matches } from '../dom.ts';
import { hasMarker } from '../marker.ts';
import { postsOn, soleAuthor } from '../posts.ts';
import { type Account, homeAt, matchPath, type Paths, pathOf } from '../route.ts';
import type { Page, Site } from '../site.ts';

const PATHS: Paths = [
  [/^\/u\/([^/]+)/, 'account'],
  [/^\/c\/([^/]+)/, 'authorless'],
  [/^\/(?:post|comment)\/\d+/, 'post'],
];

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
  route: (url) => matchPath(PATHS, pathOf(url)),
  subject,
  posts: {
    post: '.post-listing, article.comment-node',
    byline: '.post-listing a.person-listing, article.comment-node a.person-listing',
    content: '.md-div',
    name: 'a.person-listing > span',
  },
};
