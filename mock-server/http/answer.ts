import { randomUUID } from 'node:crypto';
import { STATUS_CODES } from 'node:http';
import { translate } from '../mastodon/translate.ts';
import { errorPage } from '../pages/layout.ts';
import { InputError } from '../validate.ts';
import { type Call, type Reply, removeHeaders } from './call.ts';
import { Refusal } from './refusal.ts';

/** The one way out for every response. */
export function answer(call: Call, reply: Reply): void {
  const { fault } = call;
  // The reply is already made, so it shows the state before the jobs, and the next request the state after.
  call.mock.jobs.runUnlessHeld();
  if (fault?.type === 'drop-before' || fault?.type === 'drop-after') {
    call.request.socket.destroy();
    return;
  }
  const body = serialise(call, reply);
  if (fault?.type === 'latency-after') setTimeout(() => send(call, reply, body), fault.ms).unref();
  else send(call, reply, body);
}

function serialise({ service, request }: Call, reply: Reply): string {
  if (reply.json === undefined) return reply.html?.text ?? reply.text ?? '';
  const pretty = service === 'appnet' && 'x-adn-pretty-json' in request.headers;
  return pretty ? `${JSON.stringify(reply.json, null, 2)}\n` : JSON.stringify(reply.json);
}

function send({ mock, response, service }: Call, reply: Reply, body: string): void {
  response.statusCode = reply.status ?? 200;
  if (body) response.setHeader('Content-Type', `${reply.html ? 'text/html' : 'application/json'}; charset=utf-8`);
  response.setHeader('Cache-Control', 'private, no-store');
  if (service === 'mastodon') response.setHeader('X-Request-Id', randomUUID());
  if (mock.clockOffsetMs !== 0) response.setHeader('Date', new Date(mock.now()).toUTCString());
  for (const [name, value] of Object.entries(reply.headers ?? {})) response.setHeader(name, value);
  response.end(body);
}

export function refusalFor(call: Call, error: unknown): Reply {
  const { status, message, details } = asRefusal(error);
  if (call.service === 'appnet')
    return { status, json: { meta: { code: status, error_message: message, ...details } } };
  return { status, json: { error: translate(call, message), ...details } };
}

function asRefusal(error: unknown): Refusal {
  if (error instanceof Refusal) return error;
  if (error instanceof InputError) return new Refusal(400, error.message);
  if (error instanceof URIError) return new Refusal(400, 'The path has invalid percent-encoding');
  console.error(error);
  return new Refusal(500, 'The mock failed; its output has the cause');
}

export function statusText(status: number): string {
  return STATUS_CODES[status] ?? 'Error';
}

/** Mastodon's 404 for a route it lacks is a web page, unless JSON was asked for. */
export function unknownRoute(call: Call): Reply {
  // The request was counted, but it is the API's controllers that send the count.
  if (call.service === 'mastodon' && !call.mock.dialect.rateHeadersOnUnknownRoute) removeHeaders(call, 'x-ratelimit-');
  const wantsJson = call.request.headers.accept?.includes('application/json') || call.path.endsWith('.json');
  if (wantsJson || call.service !== 'mastodon') return refusalFor(call, new Refusal(404, statusText(404)));
  return { status: 404, html: errorPage('Not found', 'There is no page at this address.') };
}
