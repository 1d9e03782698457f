import { ref } from './build.ts';
import { type Api, response } from './operation.ts';
import { string } from './primitives.ts';

const ETAG = { ETag: { description: 'Strong; it changes with the text', schema: string } };

export const PUBLISHED_LISTS: Api = {
  tag: 'Published lists',
  bodyTypes: [],
  error: ref('Error'),
  refusals: [400],
  operations: {
    'get /lists/{name}': {
      summary: 'Read a blocklist as from a static file host, or the status that was set in its place',
      special: {
        200: {
          description: 'The text, typed as JSON if the name ends in `.json`',
          headers: ETAG,
          content: { 'text/plain': { schema: string }, 'application/json': { schema: {} } },
        },
        304: { ...response('`If-None-Match` names the present text'), headers: ETAG },
        404: response('No such list', 'text/plain'),
      },
    },
  },
};
