import { array, each, object, oneOf, type Properties, ref, type Schema } from './build.ts';
import type { Api, Operation } from './operation.ts';
import { anyObject, boolean, dateTime, digits, emptyList, integer, string, uri } from './primitives.ts';

const USER_PARAMETERS = each('include_annotations? include_user_annotations? include_html?', oneOf(['0', '1']));
const ids = { ...string, description: 'Up to 200 user ids, separated by commas' };

export const APPNET_SCHEMAS: Properties = {
  AppnetError: object({ meta: object({ code: integer, ...each('error_message error_slug?', string) }) }),
  AppnetUser: object({
    id: digits,
    created_at: dateTime,
    canonical_url: uri,
    description: object({ ...each('text html?', string), entities: anyObject }),
    counts: object(each('following followers posts stars', integer)),
    'annotations?': emptyList,
    ...each('username name type locale timezone verified_domain', string),
    ...each('avatar_image cover_image', object({ url: uri, is_default: boolean, ...each('width height', integer) })),
    ...each('follows_you? you_follow? you_blocked? you_muted? you_can_subscribe? you_can_follow?', boolean),
  }),
  AppnetToken: object({
    app: object(each('client_id link name', string)),
    scopes: array(string),
    'user?': ref('AppnetUser'),
    'invite_link?': uri,
    ...each('limits? storage?', anyObject),
  }),
};

function enveloped(summary: string, data: Schema, rest: Partial<Operation> = {}): Operation {
  return {
    summary,
    scopes: [],
    query: USER_PARAMETERS,
    returns: object({ data, meta: object({ code: { const: 200 } }) }),
    ...rest,
  };
}

const user = ref('AppnetUser');
const post = object({ id: digits, text: string, created_at: dateTime, user });

export const APPNET: Api = {
  tag: 'App.net',
  bodyTypes: [],
  error: ref('AppnetError'),
  refusals: [400, 413, 429],
  operations: {
    'post /users/{user_id}/block': enveloped('Block a user, by id or @username', user, { scopes: ['follow'] }),
    'delete /users/{user_id}/block': enveloped('Unblock a user', user, { scopes: ['follow'] }),
    'get /users/{user_id}/blocked': enveloped('List the users whom a user, or `me`, blocks', array(user)),
    'get /users/blocked/ids': enveloped(
      'List blocked ids for several users; needs an app token',
      { type: 'object', additionalProperties: array(digits) },
      { query: { ids } },
    ),
    'get /users/{user_id}': enveloped('Show a user', user, { tokenOptional: true }),
    'get /users': enveloped('Show several users', array(user), { query: { ids, ...USER_PARAMETERS } }),
    'get /posts/{post_id}': enveloped('Show a post and its author', post, { tokenOptional: true }),
    'get /token': enveloped('Show the token', ref('AppnetToken')),
    'delete /token': enveloped('Revoke the token', ref('AppnetToken')),
  },
};
