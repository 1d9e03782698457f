import { once } from 'node:events';
import { createServer, type IncomingMessage, request, type Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import { createApp } from '../../../mock-server/app.ts';
import { Mock } from '../../../mock-server/mock.ts';
import { optionsSchema } from '../../../mock-server/options.ts';
import { worldMaker } from '../../../mock-server/scenario/open.ts';
import { validate } from '../../../mock-server/validate.ts';
import type { Plan } from './plan.ts';
import { type Answer, cutDown, type Exchange, isCutDown, NOT_JSON, objectsIn, RECORDED_HOST } from './recording.ts';

/** Secrets, and the ids that Mastodon gave to what it fetched. Every other id must come out the same. */
const MADE_BY_THE_SERVER = /^(invented-[\w-]+|\d{18})$/;

/** Sends recorded requests to the mock, on the recording's clock and under its host name. */
export class Player {
  readonly mock: Mock;
  readonly #plan: Plan;
  readonly #exchanges: Exchange[];
  readonly #server: Server;
  readonly #counterparts = new Map<string, string>();
  #appToken = '';
  #now: number;

  constructor(plan: Plan, exchanges: Exchange[]) {
    this.mock = new Mock(validate(optionsSchema, { dialect: 'current' }), worldMaker(plan.startingState(exchanges)));
    this.#plan = plan;
    this.#exchanges = exchanges;
    this.#server = createServer(createApp(this.mock));
    this.#now = plan.recordedAt;
  }

  async start(): Promise<void> {
    this.mock.now = () => this.#now;
    this.mock.reset();
    this.#matchAccounts();
    // Jobs run only where the recorder waited for them.
    this.mock.jobs.setHold(true);
    await once(this.#server.listen(0, '127.0.0.1'), 'listening');
    for (const [as, count] of Object.entries(this.#plan.earlierRequests ?? {})) {
      for (let sent = 0; sent < count; sent += 1) await this.#send({ as, method: 'GET', path: '/api/v2/instance' });
    }
  }

  stop(): void {
    this.#server.close();
    this.#server.closeAllConnections();
  }

  /** Gives the mock's answer, and the recorded one with the mock's own secrets and ids in it. */
  async play(exchange: Exchange): Promise<{ recorded: Answer; actual: Answer }> {
    const actual = await this.#send(exchange);
    if (isCutDown(exchange)) actual.answer = cutDown(actual.answer, exchange.answer);
    this.#now += this.#plan.pausesMs?.[exchange.name] ?? 0;
    this.#plan.standIns?.[exchange.name]?.(this.mock);
    this.#plan.arrivals?.[exchange.name]?.(this.mock);
    if (this.#plan.waitsForJobs(exchange)) {
      this.mock.jobs.setHold(false);
      this.mock.jobs.setHold(true);
    }
    this.#learn(exchange.answer, actual.answer);
    this.#appToken = (actual.answer as { access_token?: string } | null)?.access_token ?? this.#appToken;
    return { recorded: JSON.parse(this.#translate(exchange)), actual };
  }

  async #send({ as, method, path, body }: Pick<Exchange, 'as' | 'method' | 'path' | 'body'>): Promise<Answer> {
    const payload = body === undefined ? '' : this.#translate(body);
    const headers = {
      host: RECORDED_HOST,
      'content-length': Buffer.byteLength(payload),
      ...(payload && { 'content-type': 'application/json' }),
      ...(as !== 'none' && { authorization: `Bearer ${as === 'app' ? this.#appToken : as}` }),
    };
    const { port } = this.#server.address() as AddressInfo;
    const sent = request({ host: '127.0.0.1', port, method, path: this.#translateIds(path), headers }).end(payload);
    const [response] = (await once(sent, 'response')) as [IncomingMessage];
    const text = overHttps(Buffer.concat(await response.toArray()).toString());
    const isJson = response.headers['content-type']?.includes('json');
    return {
      status: response.statusCode ?? 0,
      headers: JSON.parse(overHttps(JSON.stringify(response.headers))),
      answer: text === '' ? null : isJson ? JSON.parse(text) : NOT_JSON,
    };
  }

  /** By handle, since a request may name an account before any answer does. */
  #matchAccounts(): void {
    for (const { id, acct } of objectsIn(this.#exchanges)) {
      if (typeof acct === 'string') this.#learn(id, this.mock.world.mastodon.accountAt(acct)?.id);
    }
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
    return this.#translateIds(JSON.stringify(json, (_key, value) => this.#counterparts.get(value) ?? value));
  }

  /** Ids are also parts of paths, links and group keys. */
  #translateIds(text: string): string {
    return text.replace(/\b\d{18}\b/g, (id) => this.#counterparts.get(id) ?? id);
  }
}

function overHttps(text: string): string {
  return text.replace(/\b(http|ws):\/\/(?=home\.example)/g, '$1s://');
}
