import { vi } from 'vitest';
import { Palisade } from '../../../lib/features/index.ts';
import type { Database } from '../../../lib/store/database.ts';
import { load } from '../../support/loaders.ts';
import { Disk } from './disk.ts';
import { judgeFilterWrite } from './filter-rules.ts';
import type { Entry } from './ledger.ts';
import { Ledger } from './ledger.ts';
import { judgeChange, judgeCommit, senderOf } from './oracle.ts';
import type { Random } from './random.ts';
import { type Answered, type Sent, type SocketlessMock, toResponse } from './socketless-mock.ts';
import { FILTERS, followsOf, type ListName, writesIn } from './world.ts';

export interface Clock {
  time: number;
}

export interface Conditions {
  /** This device's clock less the server's. */
  skew: number;
  /** Caps every page, so that short lists have several. */
  pageSize: number | undefined;
  /** The chance that a request meets a fault. */
  faultRate: number;
}

/** A request on its way to the server, or its answer on the way back. */
interface Flight {
  sent: Sent;
  /** The list that it writes to. */
  list?: ListName;
  senders: Entry[];
  answer?: Answered | 'lost';
  resolve(response: Response): void;
  reject(error: Error): void;
}

export const turn = () => new Promise((resolve) => setImmediate(resolve));

/** A browser, its worker and the network to one mock. Nothing moves until it is told to, so any order can be tried. */
export class Simulation {
  readonly disk = new Disk();
  readonly ledger: Ledger;
  /** What happened, by name, to show that the sequences reach what they claim to. */
  readonly met = new Set<string>();
  engine: Palisade | undefined;
  flights: Flight[] = [];
  alarm = Number.POSITIVE_INFINITY;
  /** The worker is stopped at the start or the end of a transaction when this runs out. */
  stopIn = Number.POSITIVE_INFINITY;
  areJobsHeld = false;
  screen!: Database;
  #cutOff = () => {};
  readonly server: SocketlessMock;
  readonly clock: Clock;
  readonly random: Random;
  readonly conditions: Conditions;

  constructor(server: SocketlessMock, clock: Clock, random: Random, conditions: Conditions) {
    this.server = server;
    this.clock = clock;
    this.random = random;
    this.conditions = conditions;
    this.ledger = new Ledger(server.mock.world, { now: () => this.now(), skew: conditions.skew });
    const countDown = () => {
      this.stopIn -= 1;
      if (this.stopIn <= 0) this.stopWorker();
    };
    this.disk.onBegin = countDown;
    this.disk.onCommit = (rows) => {
      judgeCommit(this.ledger, rows, this.now());
      for (const { store, value } of rows) {
        if (store !== 'actions' || !value) continue;
        const { id, kind, op, target, state, problem, sentAt, withdrawn } = value as Entry['action'];
        this.log(
          `  stored ${id} ${op} ${kind} ${target} ${state} ${problem?.code ?? ''} ${sentAt ?? ''} ${withdrawn ?? ''}`,
        );
        const { origin } = this.ledger.batches.get(value.batchId);
        this.met.add(`${origin} ${op} ${problem?.code ?? state}`);
        if (value.noteChange) this.met.add(`${value.undoOf ? 'undo of a note' : 'note'} ${state}`);
        this.met.add(`${op} ${state}`).add(`${kind} ${op} ${problem?.code ?? state}`);
      }
      countDown();
    };
  }

  /** By this device's clock. */
  now(): number {
    return this.clock.time + this.conditions.skew;
  }

  log(line: string): void {
    this.ledger.trace.push(`${this.now() % 1e8} ${line}`);
  }

  /** The running worker, started if need be, as any message or alarm would start it. */
  async worker(): Promise<Palisade> {
    if (this.engine) return this.engine;
    const { db, cutOff } = await this.disk.openForWorker();
    const engine: Palisade = new Palisade({
      load,
      db,
      now: () => this.now(),
      fetch: (url, init) => (this.engine === engine ? this.#depart(String(url), init) : new Promise(() => {})),
      announce: () => {},
      wakeAt: (time) => {
        if (this.engine === engine) this.alarm = Math.min(this.alarm, time);
      },
    });
    this.engine = engine;
    this.#cutOff = cutOff;
    this.#tick(engine);
    return engine;
  }

  async wake(): Promise<void> {
    if (this.engine) this.#tick(this.engine);
    else await this.worker();
  }

  #tick(engine: Palisade): void {
    this.alarm = Number.POSITIVE_INFINITY;
    engine.tick().catch((error) => this.ledger.require(false, `tick failed: ${error}`));
  }

  stopWorker(): void {
    this.log('the worker is stopped');
    this.met.add('stopped worker');
    this.stopIn = Number.POSITIVE_INFINITY;
    this.engine = undefined;
    this.#cutOff();
    this.doubtSent();
    for (const flight of this.flights) Object.assign(flight, { resolve: () => {}, reject: () => {}, isOrphan: true });
  }

  /** While they are held, a domain block or a suspension ends no follow. */
  holdJobs(isHeld: boolean): void {
    const { jobs } = this.server.mock;
    this.log(isHeld ? 'the server’s jobs are held' : 'the server’s jobs run');
    this.areJobsHeld = isHeld;
    const before = followsOf(this.server.mock.world).length;
    jobs.setHold(isHeld);
    if (followsOf(this.server.mock.world).length < before) this.met.add('follow ended late');
    this.ledger.observe(this.now(), 'account');
  }

  /** The mock does this as it takes a request, which would make it look like that request's doing. */
  endMutes(): void {
    const { mastodon } = this.server.mock.world;
    const before = mastodon.mutes.all().length;
    mastodon.endExpiredMutes(this.clock.time);
    if (mastodon.mutes.all().length === before) return;
    for (const { target } of this.ledger.observe(this.now(), 'mute')) this.log(`the mute of ${target} ends`);
    this.met.add('mute ended');
  }

  doubtSent(): void {
    for (const entry of this.ledger.entries.values()) {
      if (entry.action.state === 'waiting' && entry.action.sentAt !== undefined) entry.isInDoubt = true;
    }
  }

  /** Lets the engine run until it waits for the network or the clock. */
  async quiet(): Promise<void> {
    for (let turns = 0, still = 0; still < 2; turns += 1) {
      if (turns > 200_000) throw new Error('the engine spins without end');
      await turn();
      still = this.disk.isBusy ? 0 : still + 1;
    }
    // What a stopped worker had sent arrives now or never.
    for (const orphan of this.flights.filter((flight) => 'isOrphan' in flight)) {
      this.flights.splice(this.flights.indexOf(orphan), 1);
      if (!orphan.answer && this.random.chance(0.6)) await this.#arrive(orphan);
    }
  }

  #depart(address: string, init: RequestInit = {}): Promise<Response> {
    const url = new URL(address);
    const { pageSize } = this.conditions;
    if (pageSize && Number(url.searchParams.get('limit')) > pageSize) url.searchParams.set('limit', String(pageSize));
    const headers = Object.fromEntries(new Headers(init.headers));
    const sent = { method: init.method ?? 'GET', url, headers, body: init.body as string | undefined };
    const writes = writesIn(this.server.mock.world, this.ledger, sent);
    const senders = writes.flatMap((write) => senderOf(this.ledger, write) ?? []);
    if (senders.length > 1) this.met.add('shared write');
    const list = sent.method !== 'GET' && url.pathname.startsWith(FILTERS) ? 'link' : writes[0]?.list;
    return new Promise((resolve, reject) => this.flights.push({ sent, list, senders, resolve, reject }));
  }

  async #arrive({ sent, list, senders }: Flight, isRepeat = false): Promise<Answered> {
    this.endMutes();
    // The server takes a repeated keyword or filter as a new one.
    if (list === 'link' && !isRepeat) judgeFilterWrite(this.ledger, this.server.mock.world, sent, senders);
    if (list === 'link' && isRepeat && sent.method === 'POST') this.ledger.hasTwinFilters = true;
    const answer = await this.server.handle(sent);
    this.log(`${sent.method} ${sent.url.pathname}${sent.url.search} ${sent.body ?? ''} ${answer.status}`);
    if (!list) return answer;
    if (answer.status === 200 || answer.status === 404) for (const sender of senders) sender.isAnswered = true;
    for (const change of this.ledger.observe(this.now(), list, senders)) judgeChange(this.ledger, change);
    return answer;
  }

  /** Takes one request to the server, or one answer back. */
  async moveOne(): Promise<void> {
    if (vi.getTimerCount() > 0 && this.random.chance(0.1)) {
      this.log('the time for evidence is up');
      this.met.add('slow evidence');
      vi.runOnlyPendingTimers();
    }
    const flight = this.random.pick(this.flights);
    this.clock.time += 1;
    if (!flight.answer) {
      flight.answer = this.random.chance(this.conditions.faultRate)
        ? await this.#fault(flight)
        : await this.#arrive(flight);
      if (this.random.chance(0.3)) return;
    }
    this.flights.splice(this.flights.indexOf(flight), 1);
    if (flight.answer === 'lost') flight.reject(new TypeError('Failed to fetch'));
    else flight.resolve(toResponse(flight.answer));
  }

  async #fault(flight: Flight): Promise<Answered | 'lost'> {
    const fault = this.random.pick(['lost', 'lost', '429', '500', '503', 'page 502', 'page 200', 'page 403', 'twice']);
    // A gateway can give up on a request that the server goes on to carry out.
    const arrives = fault === 'twice' || (['lost', '500', 'page 502'].includes(fault) && this.random.chance(0.6));
    if (arrives) await this.#arrive(flight);
    this.log(`fault: ${fault} on ${flight.sent.method} ${flight.sent.url.pathname}`);
    this.met.add(arrives && flight.list ? `${fault} after a write` : fault);
    for (const sender of flight.senders) sender.isInDoubt = true;
    const sought = flight.sent.url.searchParams.get('q');
    if (sought) this.ledger.failedSearches.set(sought, (this.ledger.failedSearches.get(sought) ?? 0) + 1);
    if (fault === 'lost') return 'lost';
    // A browser repeats a request whose connection dropped.
    if (fault === 'twice') {
      const second = await this.#arrive(flight, true);
      const isUndated = !second.body.includes('existing_domain_block') || this.conditions.skew !== 0;
      if ([422, 429].includes(second.status) && isUndated)
        for (const sender of flight.senders) sender.isUnknowable = true;
      return second;
    }
    if (fault.startsWith('page')) return { status: Number(fault.slice(5)), headers: {}, body: '<h1>Sorry</h1>' };
    const reset = flight.sent.url.pathname.startsWith('/api') ? new Date(this.clock.time + 5000).toISOString() : '5';
    const limits = { 'x-ratelimit-limit': '300', 'x-ratelimit-remaining': '0', 'x-ratelimit-reset': reset };
    return { status: Number(fault), headers: fault === '429' ? limits : {}, body: '{"error":"Nein"}' };
  }

  /** Runs the network until nothing is on it. */
  async drain(): Promise<void> {
    await this.quiet();
    for (let moves = 0; this.flights.length > 0; moves += 1) {
      if (moves > 5000) throw new Error('requests without end');
      await this.moveOne();
      await this.quiet();
    }
  }
}
