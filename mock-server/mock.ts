import type { Fault } from './control/faults.ts';
import { RequestLog } from './control/request-log.ts';
import { type Dialect, dialectNamed } from './dialects.ts';
import { RateLimiter } from './http/rate-limiter.ts';
import { SecondFractions } from './http/second-fractions.ts';
import { Jobs } from './jobs.ts';
import type { Settings } from './options.ts';
import type { WorldMaker } from './scenario/open.ts';
import type { World } from './state/world.ts';

/** Everything that one running mock knows. Instances share nothing. */
export class Mock {
  readonly dialect: Dialect;
  readonly host: string;
  readonly limiter: RateLimiter | null;
  readonly requests: RequestLog;
  readonly #makeWorld: WorldMaker;
  world: World;
  faults: Fault[] = [];
  jobs = new Jobs();
  secondFractions = new SecondFractions();
  latencyMs = 0;
  clockOffsetMs = 0;

  constructor({ dialect, host, rateLimit, log }: Settings, makeWorld: WorldMaker) {
    this.dialect = dialectNamed(dialect);
    this.host = host;
    const scaling = rateLimit === true ? { limitScale: 1, windowScale: 1 } : rateLimit;
    this.limiter = scaling ? new RateLimiter(scaling) : null;
    this.requests = new RequestLog(log === true ? console.log : log || null);
    this.#makeWorld = makeWorld;
    this.world = makeWorld(this.now());
  }

  now(): number {
    return Date.now() + this.clockOffsetMs;
  }

  timestamp(): string {
    return new Date(this.now()).toISOString();
  }

  reset(): void {
    this.latencyMs = 0;
    this.clockOffsetMs = 0;
    this.limiter?.clear();
    this.secondFractions = new SecondFractions();
    this.faults = [];
    this.jobs = new Jobs();
    this.requests.clear();
    this.world = this.#makeWorld(this.now());
  }
}
