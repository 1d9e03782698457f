import { once } from 'node:events';
import { createServer, type IncomingMessage, request } from 'node:http';
import type { AddressInfo } from 'node:net';
import { createApp } from '../../../mock-server/app.ts';
import { Mock } from '../../../mock-server/mock.ts';
import { optionsSchema } from '../../../mock-server/options.ts';
import { worldMaker } from '../../../mock-server/scenario/open.ts';
import { validate } from '../../../mock-server/validate.ts';
import {
  type Answer,
  cutDown,
  type Exchange,
  isCutDown,
  NOT_JSON,
  PAUSES_MS,
  RECORDED_AT,
  RECORDED_HOST,
} from './recording.ts';
import { startingState } from './starting-state.ts';

/** Secrets, and the ids that Mastodon gave to what it fetched. Every other id must come out the same. */
const MADE_BY_THE_SERVER = /^(invented-[\w-]+|\d{18})$/;

/** Sends recorded requests to the mock, on the recording's clock and under its host name. */
export class Player {
  readonly mock = new Mock(validate(optionsSchema, { dialect: 'current' }), worldMaker(startingState));
  readonly #server = createServer(createApp(this.mock));
  readonly #counterparts = new Map<string, string>();
  #appToken = '';
  #now = RECORDED_AT;

  async start(): Promise<void> {
    this.mock.now = () => this.#now;
    this.mock.reset();
    // No other server accepted a follow, so jobs run only where the recorder waited for them.
    this.mock.jobs.setHold(true);
    await once(this.#server.listen(0, '127.0.0.1'), 'listening');
  }

  stop(): void {
    this.#server.close();
    this.#server.closeAllConnections();
  }

  /** Gives the mock's answer, and the recorded one with the mock's own secrets and ids in it. */
  async play(exchange: Exchange): Promise<{ recorded: Answer; actual: Answer }> {
    const actual = await this.#send(exchange);
    if (isCutDown(exchange)) actual.answer = cutDown(actual.answer, exchange.answer);
    this.#now += PAUSES_MS[exchange.name] ?? 0;
    if (exchange.method === 'POST' && exchange.path === '/api/v1/domain_blocks') {
      this.mock.jobs.setHold(false);
      this.mock.jobs.setHold(true);
    }
    this.#learn(exchange.answer, actual.answer);
    this.#appToken = (actual.answer as { access_token?: string } | null)?.access_token ?? this.#appToken;
    return { recorded: { ...exchange, answer: JSON.parse(this.#translate(exchange.answer)) }, actual };
  }

  async #send({ as, method, path, body }: Exchange): Promise<Answer> {
    const payload = body === undefined ? '' : this.#translate(body);
    const headers = {
      host: RECORDED_HOST,
      'content-length': Buffer.byteLength(payload),
      ...(payload && { 'content-type': 'application/json' }),
      ...(as !== 'none' && { authorization: `Bearer ${as === 'app' ? this.#appToken : as}` }),
    };
    const { port } = this.#server.address() as AddressInfo;
    const sent = request({ host: '127.0.0.1', port, method, path, headers }).end(payload);
    const [response] = (await once(sent, 'response')) as [IncomingMessage];
    const text = overHttps(Buffer.concat(await response.toArray()).toString());
    const isJson = response.headers['content-type']?.includes('json');
    return {
      status: response.statusCode ?? 0,
      headers: JSON.parse(overHttps(JSON.stringify(response.headers))),
      answer: text === '' ? null : isJson ? JSON.parse(text) : NOT_JSON,
    };
  }

  /** The first value that the mock gives in the place of one that Mastodon made stands for it from then on. */
  #learn(recorded: unknown, actual: unknown): void {
    if (typeof recorded === 'string' && typeof actual === 'string') {
      if (MADE_BY_THE_SERVER.test(recorded) && !this.#counterparts.has(recorded)) {
        this.#counterparts.set(recorded, actual);
      }
    } else if (recorded && actual && typeof recorded === 'object') {
      for (const [key, value] of Object.entries(recorded)) this.#learn(value, (actual as Record<string, unknown>)[key]);
    }
  }

  #translate(json: unknown): string {
    return JSON.stringify(json, (_key, value) => this.#counterparts.get(value) ?? value);
  }
}

function overHttps(text: string): string {
  return text.replace(/\b(http|ws):\/\/(?=home\.example)/g, '$1s://');
}
