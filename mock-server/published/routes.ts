import { statusText } from '../http/answer.ts';
import type { Call, Reply, Route } from '../http/call.ts';
import { etagOf } from '../mastodon/caching.ts';

const PLAIN = 'text/plain; charset=utf-8';
/** Sent without an Origin too, as a static host does: a copy cached from a tab must still serve a later `fetch`. */
const ALWAYS = {
  'Access-Control-Allow-Origin': '*',
  'Access-Control-Expose-Headers': 'ETag',
  'X-Content-Type-Options': 'nosniff',
};
/** A browser keeps the file but asks each time, so a change shows at once. */
const REVALIDATE = 'public, max-age=0, must-revalidate';

export const publishedListRoutes: Route[] = [{ method: 'get', path: '/lists/:name', handle: serve }];

function serve({ mock, request, segments: { name = '' } }: Call): Reply {
  const list = mock.world.lists.get(name);
  if (list?.status !== 200) {
    const status = list?.status ?? 404;
    return { status, text: `${statusText(status)}\n`, headers: { ...ALWAYS, 'Content-Type': PLAIN } };
  }
  const etag = etagOf(list.text);
  const headers = { ...ALWAYS, ETag: etag, 'Cache-Control': REVALIDATE };
  if (isAmong(etag, request.headers['if-none-match'])) return { status: 304, headers };
  // Not text/csv, which a browser downloads.
  const type = /\.json$/i.test(name) ? 'application/json; charset=utf-8' : PLAIN;
  return { text: list.text, headers: { ...headers, 'Content-Type': type } };
}

/** HTTP's weak comparison, over a list of tags or `*`. */
function isAmong(etag: string, ifNoneMatch = ''): boolean {
  return ifNoneMatch.split(',').some((tag) => ['*', etag, `W/${etag}`].includes(tag.trim()));
}
