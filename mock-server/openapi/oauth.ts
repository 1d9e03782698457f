import { array, each, oneOf, openObject, type Properties, ref } from './build.ts';
import { asUser, type Operations, response } from './operation.ts';
import { string, uri } from './primitives.ts';

const AUTHORIZATION: Properties = {
  response_type: oneOf(['code']),
  ...each('client_id redirect_uri scope? state? code_challenge?', string),
  'code_challenge_method?': oneOf(['S256']),
  'response_mode?': oneOf(['query', 'fragment']),
};
const ERROR_PAGES = { 400: response('A bad request', 'text/html'), 401: response('An unknown client', 'text/html') };
const userInfo = asUser('Name the user', ['profile'], { returns: ref('UserInfo') });

export const OAUTH: Operations = {
  'post /api/v1/apps': {
    summary: 'Register an app',
    body: { ...each('client_name scopes? website?', string), redirect_uris: { anyOf: [string, array(string)] } },
    returns: ref('CredentialApplication'),
    refusals: [422],
  },
  'get /api/v1/apps/verify_credentials': { summary: 'Show the token’s app', scopes: [], returns: ref('Application') },
  'get /oauth/authorize': {
    summary: 'Ask the user for consent',
    query: { ...AUTHORIZATION, 'force_login?': string },
    special: {
      200: response('The consent page', 'text/html'),
      302: response('Back to the app, if the user who is logged in has a matching token'),
      ...ERROR_PAGES,
    },
  },
  'post /oauth/authorize': {
    summary: 'Submit the consent page',
    body: { ...AUTHORIZATION, 'user?': string, 'decision?': oneOf(['authorize', 'deny']) },
    special: {
      200: response('The code, for an out-of-band app', 'text/html'),
      302: response('Back to the app, with `code` or `error`'),
      ...ERROR_PAGES,
    },
  },
  'post /oauth/token': {
    summary: 'Obtain a token',
    body: {
      grant_type: oneOf(['authorization_code', 'client_credentials']),
      ...each('client_id? client_secret? code? code_verifier? redirect_uri? scope?', string),
    },
    returns: ref('Token'),
    refusals: [401],
  },
  'post /oauth/revoke': {
    summary: 'Revoke a token',
    body: each('client_id? client_secret? token?', string),
    returns: ref('Empty'),
    refusals: [403],
  },
  'get /oauth/userinfo': userInfo,
  'post /oauth/userinfo': userInfo,
  'get /.well-known/oauth-authorization-server': {
    summary: 'Describe OAuth on this server',
    returns: openObject({
      ...each('issuer authorization_endpoint token_endpoint revocation_endpoint app_registration_endpoint', uri),
      ...each('scopes_supported grant_types_supported code_challenge_methods_supported', array(string)),
    }),
  },
};
