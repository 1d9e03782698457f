import * as v from 'valibot';
import type { Route } from '../http/call.ts';
import { Refusal } from '../http/refusal.ts';
import type { Mock } from '../mock.ts';
import { listName, listText } from '../published/schema.ts';
import { worldMaker } from '../scenario/open.ts';
import { saveWorld } from '../scenario/save.ts';
import { validate, wholeNumber } from '../validate.ts';
import { addFault, delayMs, faultSchema } from './faults.ts';
import { generate, generateSchema } from './generate.ts';
import { blockAs, blockSchema, deleteAsAuthor } from './others.ts';
import { postAs, postSchema } from './posting.ts';
import { signUpSchema, trySignUp } from './sign-up.ts';

const TEN_YEARS_MS = 10 * 366 * 86_400_000;
const nothing = v.strictObject({});
const listPath = v.strictObject({ name: listName });
const listSchema = v.strictObject({ text: listText, status: v.optional(wholeNumber(200, 599), 200) });

export const controlRoutes: Route[] = [
  control('post', 'reset', nothing, (mock) => mock.reset()),
  control('get', 'state', nothing, (mock) => saveWorld(mock.world)),
  control('put', 'state', v.unknown(), (mock, scenario) => {
    mock.world = worldMaker(scenario)(mock.now());
    mock.jobs.dropWaiting();
  }),
  control('post', 'generate', generateSchema, generate),
  control('get', 'log', nothing, (mock) => mock.requests.entries),
  control('delete', 'log', nothing, (mock) => mock.requests.clear()),
  control('post', 'sign-up', signUpSchema, trySignUp),
  control('post', 'blocks', blockSchema, blockAs),
  control('post', 'posts', postSchema, postAs),
  control('delete', 'posts/:id', nothing, (mock, _input, { id = '' }) => deleteAsAuthor(mock, id)),
  control('get', 'faults', nothing, (mock) => mock.faults),
  control('post', 'faults', faultSchema, (mock, fault) => addFault(mock.faults, fault)),
  control('put', 'faults', faultSchema, (mock, fault) => {
    mock.faults = [];
    return addFault(mock.faults, fault);
  }),
  control('delete', 'faults', nothing, (mock) => {
    mock.faults = [];
  }),
  control('get', 'jobs', nothing, (mock) => mock.jobs.status),
  control('post', 'jobs', v.strictObject({ hold: v.boolean() }), (mock, { hold }) => {
    mock.jobs.setHold(hold);
    return mock.jobs.status;
  }),
  control('post', 'latency', v.strictObject({ ms: delayMs }), (mock, { ms }) => {
    mock.latencyMs = ms;
  }),
  control(
    'post',
    'clock',
    v.strictObject({ offsetMs: wholeNumber(-TEN_YEARS_MS, TEN_YEARS_MS) }),
    (mock, { offsetMs }) => {
      mock.clockOffsetMs = offsetMs;
    },
  ),
  control('post', 'revoke', v.strictObject({ token: v.string() }), revoke),
  control('put', 'lists/:name', listSchema, ({ world }, list, segments) => {
    world.lists.set(validate(listPath, segments).name, list);
  }),
  control('delete', 'lists/:name', nothing, ({ world }, _input, { name = '' }) => {
    if (!world.lists.delete(name)) throw new Refusal(404, 'No such list');
  }),
];

function control<Schema extends v.GenericSchema>(
  method: Route['method'],
  name: string,
  schema: Schema,
  act: (mock: Mock, input: v.InferOutput<Schema>, segments: Record<string, string>) => unknown,
): Route {
  return {
    method,
    path: `/__mock/${name}`,
    handle: ({ mock, body, segments }) => ({ json: act(mock, validate(schema, body.fields), segments) ?? {} }),
  };
}

function revoke({ world }: Mock, input: { token: string }): void {
  const token = world.mastodon.tokens.get(input.token) ?? world.appnet.tokens.get(input.token);
  if (!token) throw new Refusal(404, 'No such token');
  token.state = 'revoked';
}
