import { attribute, closest } from '../dom.ts';
import { hasMarker } from '../marker.ts';
import { bylinesIn, isInContent, postsOn, readByline, soleAuthor } from '../posts.ts';
import { type Account, homeAt, matchPath, type Paths, pathOf, soleAccount } from '../route.ts';
import type { Page, Site } from '../site.ts';

const BYLINE = '.render_username > a.author_link[rel~="author"]';
const COMMENT = '.comment, [id^="comment_"]';

const PATHS: Paths = [
  [/^\/u\/([^/]+)/, 'account'],
  [/^\/(?:post|comment|c\/[^/]+\/p)\/\d+/, 'post'],
  [/^\/c\/([^/]+)/, 'authorless'],
];

function subject(page: Page): Account | null {
  const comment = /^(?:\/post\/\d+)?\/comment\/(\d+)/.exec(pathOf(page.url))?.[1];
  if (comment) {
    const posts = postsOn(page).filter((post) => attribute(post, 'id') === `comment_${comment}`);
    return soleAuthor(page, posts);
  }
  const bylines = bylinesIn(page, page.document).filter(
    (byline) => !isInContent(page, byline) && !closest(byline, `${COMMENT}, .post_teaser, aside, #side_pane`),
  );
  return soleAccount(bylines.map((byline) => readByline(page, byline)));
}

export const piefed: Site = {
  recognises: ({ document, meta }) => meta('og:site_name') === 'PieFed' || hasMarker(document, BYLINE),
  home: ({ url }) => homeAt(url.hostname),
  route: (url) => matchPath(PATHS, pathOf(url)),
  subject,
  posts: {
    post: `.post_teaser, .post_full, .h-entry, article, ${COMMENT}`,
    byline: BYLINE,
    content: '.post_body, .comment_body, .e-content',
  },
};
