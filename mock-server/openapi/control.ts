import { GENERATED_KINDS } from '../control/generate.ts';
import { SCENARIO_VERSION } from '../scenario/schema.ts';
import { SEVERITIES, VISIBILITIES } from '../state/enums.ts';
import { array, each, nullable, object, oneOf, type Properties, ref } from './build.ts';
import type { Api } from './operation.ts';
import { anyObject, boolean, digits, integer, string } from './primitives.ts';

const SCENARIO: Properties = {
  version: { const: SCENARIO_VERSION },
  'extends?': oneOf(['basic', 'demo']),
  ...each('mastodon? appnet?', anyObject),
  ...each('articles? tour?', array(anyObject)),
  'lists?': { type: 'object', additionalProperties: string },
};

const FAULT: Properties = {
  type: oneOf(['latency', 'latency-after', 'status', 'html', 'missing', 'drop-before', 'drop-after']),
  'method?': { anyOf: [string, array(string)] },
  'path?': string,
  'body?': {},
  'headers?': anyObject,
  'cors?': boolean,
  ...each('count? skip? every? ms? status? resetMs?', integer),
};

const armedFault = object({ ...FAULT, ...each('matched hits', integer) });
const logged = object({ ...each('method path query', string), status: nullable(integer), at: integer });
const jobs = object({ hold: boolean, waiting: integer });
const done = ref('Empty');

export const CONTROL: Api = {
  tag: 'Control',
  bodyTypes: ['application/json'],
  error: ref('Error'),
  refusals: [400, 403, 413, 415],
  operations: {
    'post /__mock/reset': { summary: 'Restore the starting scenario', body: {}, returns: done },
    'get /__mock/state': { summary: 'Read the state as a scenario', returns: object(SCENARIO) },
    'put /__mock/state': { summary: 'Replace the state with a scenario', body: SCENARIO, returns: done },
    'post /__mock/generate': {
      summary: 'Add blocks of one kind, or notifications',
      body: {
        kind: oneOf(GENERATED_KINDS),
        count: integer,
        'by?': string,
        'severity?': oneOf(SEVERITIES),
        'accounts?': integer,
      },
      returns: object(each('created total', integer)),
    },
    'get /__mock/log': { summary: 'List recent requests', returns: array(logged) },
    'delete /__mock/log': { summary: 'Clear the log', returns: done },
    'post /__mock/sign-up': {
      summary: 'Try a sign-up against the email blocks',
      body: each('email ip?', string),
      returns: object({
        outcome: oneOf(['allowed', 'needs-approval', 'refused']),
        block: nullable(object({ kind: oneOf(['email-domain', 'canonical-email']), id: digits, target: string })),
      }),
    },
    'post /__mock/blocks': {
      summary: 'Have any account block another',
      body: each('by target', string),
      returns: done,
    },
    'post /__mock/posts': {
      summary: 'Have any account post, and notify the users whom it mentions or quotes',
      body: {
        ...each('author text', string),
        'visibility?': oneOf(VISIBILITIES),
        'mentions?': array(string),
        ...each('replyTo? quotes?', digits),
      },
      returns: object({ id: digits }),
    },
    'delete /__mock/posts/{id}': { summary: 'Have a post’s author delete it', returns: done },
    'get /__mock/faults': { summary: 'List faults', returns: array(armedFault) },
    'post /__mock/faults': { summary: 'Add a fault', body: FAULT, returns: armedFault },
    'put /__mock/faults': { summary: 'Replace all faults with one', body: FAULT, returns: armedFault },
    'delete /__mock/faults': { summary: 'Clear faults', returns: done },
    'get /__mock/jobs': { summary: 'Count the background jobs that wait', returns: jobs },
    'post /__mock/jobs': { summary: 'Hold background jobs back, or run them', body: { hold: boolean }, returns: jobs },
    'post /__mock/latency': { summary: 'Delay every request', body: { ms: integer }, returns: done },
    'post /__mock/clock': { summary: 'Shift the server’s clock', body: { offsetMs: integer }, returns: done },
    'post /__mock/revoke': { summary: 'Revoke a token', body: { token: string }, returns: done, refusals: [404] },
    'put /__mock/lists/{name}': {
      summary: 'Publish a blocklist, or replace it',
      body: { text: string, 'status?': { ...integer, minimum: 200, maximum: 599 } },
      returns: done,
    },
    'delete /__mock/lists/{name}': { summary: 'Remove a published blocklist', returns: done, refusals: [404] },
  },
};
