import { IncomingMessage, ServerResponse } from 'node:http';
import { Socket } from 'node:net';
import * as v from 'valibot';
import { createApp } from '../../../mock-server/app.ts';
import { Mock } from '../../../mock-server/mock.ts';
import { type MockOptions, optionsSchema } from '../../../mock-server/options.ts';
import type { WorldMaker } from '../../../mock-server/scenario/open.ts';

export interface Sent {
  method: string;
  url: URL;
  headers: Record<string, string>;
  body?: string;
}

export interface Answered {
  status: number;
  headers: Record<string, string>;
  body: string;
}

/** The real mock's Express app, called with no socket and on a given clock: quick, and the same on every run. */
export class SocketlessMock {
  readonly mock: Mock;
  readonly #app: ReturnType<typeof createApp>;
  readonly #unconnected = new Socket();

  constructor(options: MockOptions, makeWorld: WorldMaker, now: () => number) {
    this.mock = new Mock(v.parse(optionsSchema, options), makeWorld);
    this.mock.now = now;
    this.mock.reset();
    this.#app = createApp(this.mock);
  }

  handle({ method, url, headers, body }: Sent): Promise<Answered> {
    const request = new IncomingMessage(this.#unconnected);
    const length = String(Buffer.byteLength(body ?? ''));
    Object.assign(request, { method, url: url.pathname + url.search, complete: true });
    Object.defineProperty(request, 'headers', { value: { ...headers, host: url.host, 'content-length': length } });
    if (body) request.push(body);
    request.push(null);

    const response = new ServerResponse(request);
    return new Promise((resolve) => {
      const end = (text = '') => {
        const sent = Object.entries(response.getHeaders()).map(([name, value]) => [name, String(value)]);
        resolve({ status: response.statusCode, headers: Object.fromEntries(sent), body: text });
      };
      this.#app(request, Object.assign(response, { end }));
    });
  }
}

export function toResponse({ status, headers, body }: Answered): Response {
  return new Response(status === 304 ? null : body, { status, headers });
}
