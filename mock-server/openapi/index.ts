import { statusText } from '../http/answer.ts';
import { APPNET, APPNET_SCHEMAS } from './appnet.ts';
import { each, openObject, queryParameters, type Schema } from './build.ts';
import { CONTROL } from './control.ts';
import { MASTODON } from './mastodon.ts';
import { MASTODON_SCHEMAS } from './mastodon-schemas.ts';
import { type Api, type Operation, response } from './operation.ts';
import { integer, string } from './primitives.ts';
import { PUBLISHED_LISTS } from './published-lists.ts';

const JSON_TYPE = 'application/json';
const PAGING = { 'limit?': integer, ...each('max_id? since_id? min_id?', string) };
const LINK = {
  description:
    'The `next` page if this one is full (on a timeline and for notifications, unless it is empty), and the `prev` page unless it is empty',
  schema: string,
};

export function describeApi(origin: string): Schema {
  const paths: Record<string, Record<string, Schema>> = {};
  for (const api of [MASTODON, APPNET, PUBLISHED_LISTS, CONTROL]) {
    for (const [key, operation] of Object.entries(api.operations)) {
      const [method = '', path = ''] = key.split(' ');
      paths[path] = { ...paths[path], [method]: describeOperation(api, key, operation) };
    }
  }
  return {
    openapi: '3.1.0',
    info: {
      title: 'Palisade mock',
      version: '1',
      description: "Mastodon's and App.net's block APIs as the mock answers them, in either dialect.",
      license: { name: 'MIT', identifier: 'MIT' },
    },
    servers: [{ url: origin }],
    paths,
    components: {
      schemas: { ...MASTODON_SCHEMAS, ...APPNET_SCHEMAS },
      securitySchemes: { token: { type: 'http', scheme: 'bearer' } },
    },
  };
}

function describeOperation(api: Api, key: string, operation: Operation): Schema {
  const { summary, scopes, tokenOptional, query, body, paged } = operation;
  const inPath = [...key.matchAll(/\{(\w+)\}/g)].map(([, name]) => ({
    name,
    in: 'path',
    required: true,
    schema: string,
  }));
  const anyOneScope = scopes?.length ? scopes.map((scope) => ({ token: [scope] })) : [{ token: [] }];
  return {
    operationId: key.replace(/[^a-z\d]+(.?)/g, (_, letter: string) => letter.toUpperCase()),
    tags: [api.tag],
    summary,
    security: scopes ? [...anyOneScope, ...(tokenOptional ? [{}] : [])] : [],
    parameters: [...inPath, ...queryParameters({ ...query, ...(paged && PAGING) })],
    requestBody: body && {
      content: Object.fromEntries(api.bodyTypes.map((type) => [type, { schema: openObject(body) }])),
    },
    responses: describeResponses(api, key, operation),
  };
}

function describeResponses(api: Api, key: string, operation: Operation): Schema {
  const { scopes, returns, paged, refusals = [], special } = operation;
  const hasIdInPath = key.includes('id}');
  const statuses = [...api.refusals, ...(scopes ? [401, 403] : []), ...(hasIdInPath ? [404] : []), ...refusals];
  return {
    ...(returns && { 200: { ...response('OK', JSON_TYPE, returns), ...(paged && { headers: { Link: LINK } }) } }),
    ...Object.fromEntries(statuses.map((status) => [status, response(statusText(status), JSON_TYPE, api.error)])),
    ...special,
  };
}
