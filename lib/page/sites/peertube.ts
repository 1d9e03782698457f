import { homeAt, matchPath, type Paths, pathOf } from '../route.ts';
import type { Site } from '../site.ts';

/** A channel is an actor of its own, apart from the account that runs it. A video may be a copy, so it is resolved. */
const PATHS: Paths = [
  [/^\/(?:@|(?:a|accounts|c|video-channels)\/)([^/]+)/, 'account'],
  [/^\/(?:w|videos\/(?:watch|embed))\/[^/]+$/, 'post'],
];

export const peertube: Site = {
  recognises: ({ meta }) => meta('og:platform') === 'PeerTube',
  home: ({ url }) => homeAt(url.hostname),
  route: (url) => matchPath(PATHS, pathOf(url)),
  posts: { post: 'my-video-comment', byline: 'my-video-comment a[href^="/a/"]', content: '.comment-html' },
};
