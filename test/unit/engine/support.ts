import { load } from '../../support/loaders.ts';
import 'fake-indexeddb/auto';
import { afterEach } from 'vitest';
import type { Kind } from '../../../lib/blocks/model.ts';
import { HOLD_TIME } from '../../../lib/engine/queue/hold.ts';
import { Palisade } from '../../../lib/features/index.ts';
import type { Action, Batch, Control, Submission, WriteRequest } from '../../../lib/store/actions.ts';
import type { Database } from '../../../lib/store/database.ts';
import { readActions } from '../../../lib/store/queries.ts';
import type { MockOptions, Scenario } from '../../../mock-server/index.ts';
import { worldMaker } from '../../../mock-server/scenario/open.ts';
import { directFetch, HOME, noAnswer, on, seen } from '../api/network.ts';
import { Disk, type Stored } from '../model/disk.ts';
import { SocketlessMock, toResponse } from '../model/socketless-mock.ts';
import { followsOf, type ListName, rowsOf } from '../model/world.ts';

export const MINUTE = 60_000;
export const HOUR = 60 * MINUTE;

export interface Setting extends Pick<MockOptions, 'dialect' | 'rateLimit'> {
  mastodon?: Scenario['mastodon'];
  appnet?: Scenario['appnet'];
  /** This device's clock less the server's. */
  skew?: number;
}

export const add = (target: string, fields?: WriteRequest['fields']): WriteRequest => ({ op: 'add', target, fields });
export const remove = (target: string): WriteRequest => ({ op: 'remove', target });
export const update = (target: string, fields: WriteRequest['fields']): WriteRequest => ({
  op: 'update',
  target,
  fields,
});
export const domains = (count: number, name = 'd') => Array.from({ length: count }, (_, n) => `${name}${n}.example`);
export const writes = () => seen.filter(({ method, line }) => method !== 'GET' && !line.endsWith('/measures'));
export const outcomeOf = ({ state, problem }: Action) => `${state} ${problem?.code ?? ''}`.trim();

/** Holds a handler back until `open` is called. */
export function gate() {
  const reached = Promise.withResolvers<void>();
  const opened = Promise.withResolvers<void>();
  const pass = () => {
    reached.resolve();
    return opened.promise;
  };
  return { pass, reached: reached.promise, open: opened.resolve };
}

const rigs: Rig[] = [];
afterEach(() => Promise.all(rigs.splice(0).map(({ engine }) => engine.idle())));

/** An engine on a virtual clock. msw hands its requests to the mock, unless a test answers them first. */
export class Rig {
  time = Date.UTC(2030, 0, 1, 0, 0, 10);
  alarm = Number.POSITIVE_INFINITY;
  connectionId = '';
  engine!: Palisade;
  db!: Database;
  stopWorker!: () => void;
  readonly disk = new Disk();
  readonly stored: Stored[] = [];
  readonly statuses: number[] = [];
  readonly server: SocketlessMock;
  #skew: number;

  /** `me` follows `friend@friendly.example`, who follows back. */
  constructor({ mastodon = {}, appnet = {}, dialect = 'current', rateLimit = false, skew = 0 }: Setting) {
    const { accounts = [], follows = [], ...rest } = mastodon;
    const scopes = ['read', 'write', 'admin:read', 'admin:write'];
    const makeWorld = worldMaker({
      version: 1,
      extends: 'basic',
      mastodon: {
        accounts: [{ acct: 'me', role: 'owner' }, ...accounts],
        follows: [
          { from: 'me', to: 'friend@friendly.example' },
          { from: 'friend@friendly.example', to: 'me' },
          ...follows,
        ],
        tokens: ['my-token', 'my-other-token'].map((token) => ({ token, user: 'me', scopes })),
        ...rest,
      },
      appnet,
    });
    this.server = new SocketlessMock({ dialect, rateLimit }, makeWorld, () => this.time);
    this.#skew = skew;
    this.time += HOUR;
    this.disk.onCommit = (rows) => this.stored.push(...rows);
    on('ALL /*', (_seen, request) => this.serve(request));
    rigs.push(this);
  }

  static async start(setting: Setting = {}): Promise<Rig> {
    const rig = new Rig(setting);
    await rig.restart();
    return rig;
  }

  static async connected(setting: Setting = {}, token = 'my-token'): Promise<Rig> {
    const rig = await Rig.start(setting);
    await rig.connect(token);
    return rig;
  }

  now = () => this.time + this.#skew;

  /** Only this device's clock. An alarm keeps its time, so nothing happens until the worker is next used. */
  setClockBack(time: number): void {
    this.#skew -= time;
  }

  async restart(): Promise<void> {
    ({ db: this.db, cutOff: this.stopWorker } = await this.disk.openForWorker());
    const wakeAt = (time: number) => {
      this.alarm = Math.min(this.alarm, time);
    };
    this.engine = new Palisade({ load, db: this.db, fetch: directFetch, now: this.now, announce: () => {}, wakeAt });
  }

  async connect(token = 'my-token'): Promise<void> {
    this.connectionId = await this.engine.connectWithToken({ server: HOME, token });
    await this.settled();
    seen.length = 0;
    this.stored.length = 0;
  }

  /** The mock's answer. It has no `Date` header, just as a browser's script would see none. */
  async serve(request: Request): Promise<Response> {
    const sent = { method: request.method, url: new URL(request.url), headers: Object.fromEntries(request.headers) };
    const answer = await this.server.handle({ ...sent, body: await request.clone().text() });
    this.statuses.push(answer.status);
    return toResponse(answer);
  }

  /** A request from another app of the same user. */
  elsewhere(route: string, body?: object): Promise<Response> {
    const [method, path] = route.split(' ');
    const headers = { Authorization: 'Bearer my-other-token', 'Content-Type': 'application/json' };
    return this.serve(new Request(HOME + path, { method, headers, body: JSON.stringify(body) }));
  }

  /** The next such request is carried out, but its answer never comes. */
  loseAnswer(route: string): void {
    on(route, (_seen, request) => this.serve(request).then(noAnswer), 1);
  }

  follow(from: string, to: string): void {
    const db = this.server.mock.world.mastodon;
    db.addFollow({ id: db.takeId('follows'), from: db.accountAt(from), to: db.accountAt(to), createdAt: '' } as never);
  }

  follows = () => followsOf(this.server.mock.world).filter((follow) => !follow.endsWith('@app.net'));
  rows = (list: ListName) => rowsOf(this.server.mock.world, list);
  onServer = (list: ListName) => [...this.rows(list).keys()].sort();
  list = (kind: Kind) => ({ connectionId: this.connectionId, kind });
  actions = (batchId: string) => readActions(this.db, batchId);
  action = async (batchId: string) => (await this.actions(batchId))[0] as Action;
  outcomes = async (batchId: string) => (await this.actions(batchId)).map(outcomeOf);
  batch = async (batchId: string) => (await this.db.get('batches', batchId)) as Batch;
  note = (kind: Kind, target: string) => this.db.get('notes', [this.connectionId, kind, target]);
  ended = (kind: Kind, target: string) => this.db.get('endedBlocks', [this.connectionId, kind, target]);
  cached = async (kind: Kind) => (await this.db.getAll('blocks')).filter((b) => b.kind === kind).map((b) => b.target);

  async settled(): Promise<void> {
    await this.engine.idle();
    this.time += 1;
  }

  async submit(kind: Kind, requests: WriteRequest[], about: Partial<Submission> = {}): Promise<string> {
    const batchId = await this.engine.submit({ ...this.list(kind), origin: 'page', requests, ...about });
    await this.settled();
    return batchId;
  }

  import = (kind: Kind, requests: WriteRequest[]) =>
    this.submit(kind, requests, { origin: 'import', source: 'a list' });

  /** Bulk work that is paused before any of it has been carried out. */
  async submitPaused(kind: Kind, requests: WriteRequest[], origin: Submission['origin'] = 'import'): Promise<string> {
    on('ALL /*', () => new Response('', { status: 429, headers: { 'Retry-After': '1' } }), 1);
    const batchId = await this.submit(kind, requests, { origin });
    await this.control('pause', batchId);
    await this.pass(10 * MINUTE);
    return batchId;
  }

  async control(control: Control, batchId: string, actionIds?: string[]): Promise<void> {
    await this.engine.control(control, { batchId, actionIds });
    await this.settled();
  }

  /** Says yes, and lets the time pass for which a suspension is held. */
  async agree(batchId: string): Promise<void> {
    await this.control('confirm', batchId);
    await this.pass(HOLD_TIME);
  }

  /** Gives the batch that reverses it. */
  async undo(batchId: string): Promise<string> {
    await this.control('undo', batchId);
    return (await this.batch(batchId)).undoneBy as string;
  }

  /** Moves to the time that the engine asked to be woken at, and wakes it. */
  async wake(): Promise<void> {
    this.time = Math.max(this.time, this.alarm - this.#skew);
    this.alarm = Number.POSITIVE_INFINITY;
    await this.engine.tick();
    await this.settled();
  }

  async pass(time: number): Promise<void> {
    const end = this.now() + time;
    while (this.alarm <= end) await this.wake();
    this.time = Math.max(this.time, end - this.#skew);
  }

  async finish(batchId: string): Promise<void> {
    for (let wakes = 0; (await this.batch(batchId)).counts.waiting > 0; wakes += 1) {
      if (wakes > 300) throw new Error('the batch never ends');
      await this.wake();
    }
  }

  /** Everything in the database, as text. */
  async dump(): Promise<string> {
    return JSON.stringify(await Promise.all([...this.db.objectStoreNames].map((name) => this.db.getAll(name))));
  }
}
