import type { PolicyApi } from '../../api/service.ts';
import { Failure, isPassing, type Problem, problemOf, waitEnd } from '../../blocks/problem.ts';
import { HOUR } from '../../blocks/time.ts';
import { type Context, WATCHDOG } from '../../engine/context.ts';
import type { Feature } from '../../engine/feature.ts';
import { lookUp } from '../../engine/guards/lookup.ts';
import { Locks } from '../../engine/locks.ts';
import { write } from '../../store/database.ts';
import { isInUse, type Shield } from '../../store/shields.ts';
import { afterSeeing, restore, tighten } from './steps.ts';

const MAX_BACKOFF = 300_000;

/** Turns Shield on and off. What is wanted is stored first, so whichever background runs next can finish it. */
export class ShieldKeeper implements Feature {
  readonly scheduler = { startDue: () => this.#startDue(), idle: () => this.#locks.idle() };
  readonly #context: Context;
  readonly #locks = new Locks();

  constructor(context: Context) {
    this.#context = context;
  }

  /** Answers after the first try. While Shield is on, it sets a new end and filters what another app has loosened. */
  turnOn(connectionId: string, hours = 24): Promise<void> {
    return this.#locks.run(connectionId, async () => {
      const now = this.#context.now();
      const stored = await this.#context.db.get('shields', connectionId);
      const earlier = isInUse(stored) ? stored : { connectionId, startedAt: now, changed: [] };
      const shield = await this.#try({ ...earlier, state: 'starting', endsAt: now + hours * HOUR });
      if (shield.state === 'off' && shield.problem) throw new Failure(shield.problem.code, shield.problem);
    });
  }

  /** With `keepsFilters`, the policy is left as it is. */
  turnOff(connectionId: string, keepsFilters = false): Promise<void> {
    return this.#locks.run(connectionId, async () => {
      const stored = await this.#context.db.get('shields', connectionId);
      if (isInUse(stored)) await this.#try({ ...stored, state: 'ending', ...(keepsFilters && { changed: [] }) });
    });
  }

  /** Fails where the server or the token has no policy, and notes what other apps have done to a Shield that is on. */
  check(connectionId: string): Promise<void> {
    return this.#locks.run(connectionId, async () => {
      const policy = await this.#withPolicy(connectionId, (api) => api.read());
      const stored = await this.#context.db.get('shields', connectionId);
      if (stored?.state === 'on') await this.#store(afterSeeing(stored, policy));
    });
  }

  onSignedIn(connectionId: string): void {
    this.#start(connectionId, true);
  }

  /** Nothing could end it afterwards. */
  async beforeSignOut(connectionId: string): Promise<void> {
    if ((await this.#context.db.get('shields', connectionId))?.state !== 'overdue') await this.turnOff(connectionId);
  }

  async #startDue(): Promise<void> {
    for (const shield of await this.#context.db.getAll('shields'))
      if (isInUse(shield)) this.#start(shield.connectionId);
  }

  #start(connectionId: string, endsWait = false): void {
    const { db, now, wakeAt } = this.#context;
    const tryIfDue = async (): Promise<void> => {
      const shield = await db.get('shields', connectionId);
      if (!isInUse(shield) || shield.state === 'overdue') return;
      const isOver = shield.endsAt <= now();
      const dueAt = shield.state === 'on' ? shield.endsAt : endsWait ? 0 : waitEnd(shield.problem, now());
      if (dueAt > now()) wakeAt(dueAt);
      else await this.#try(isOver ? { ...shield, state: 'ending' } : shield);
    };
    this.#locks.run(connectionId, tryIfDue).catch(() => wakeAt(now() + WATCHDOG));
  }

  #withPolicy<Result>(connectionId: string, work: (api: PolicyApi) => Promise<Result>): Promise<Result> {
    return lookUp(this.#context, connectionId, ({ service: { policy } }) => {
      if (!policy) throw new Failure('noPolicy');
      return work(policy);
    });
  }

  async #store(shield: Shield): Promise<void> {
    await write(this.#context.db, ['connections', 'shields'], async (tx) => {
      if (!(await tx.connections.getKey(shield.connectionId))) throw new Failure('noConnection');
      await tx.shields.put(shield);
    });
    this.#context.announce({ about: 'connections' });
  }

  /** One try at a Shield that is `starting` or `ending`. Gives it as it is stored afterwards. */
  async #try(wanted: Shield): Promise<Shield> {
    const { now, wakeAt } = this.#context;
    let latest: Shield = { ...wanted, problem: undefined };
    const remember = async (shield: Shield): Promise<void> => {
      await this.#store(shield);
      latest = shield;
    };
    wakeAt(now() + WATCHDOG);
    await remember(latest);
    const next = await this.#step(latest, remember).then(
      (shield): Shield => ({ ...shield, failures: undefined }),
      (error: unknown) => this.#afterProblem(wanted, latest, problemOf(error)),
    );
    await this.#store(next);
    if (isInUse(next)) wakeAt(next.problem?.retryAt ?? next.endsAt);
    return next;
  }

  async #step(shield: Shield, remember: (shield: Shield) => Promise<void>): Promise<Shield> {
    const { connectionId, state, changed } = shield;
    if (state === 'starting') return this.#withPolicy(connectionId, (api) => tighten(api, shield, remember));
    // With nothing to put back it needs no server, and no sign-in.
    return changed.length > 0
      ? this.#withPolicy(connectionId, (api) => restore(api, shield))
      : { ...shield, state: 'off' };
  }

  /** A refused start has changed nothing, and is over. Anything else is tried until it works. */
  #afterProblem(wanted: Shield, latest: Shield, problem: Problem): Shield {
    const since = this.#context.now();
    const isRefused = !isPassing(problem) && problem.code !== 'signedOut';
    if (isRefused && wanted.state === 'starting' && wanted.changed.length === 0)
      return { ...wanted, state: 'off', problem };
    const failures = (latest.failures ?? 0) + 1;
    const backoff = isPassing(problem) ? Math.min(1000 * 2 ** failures, MAX_BACKOFF) : HOUR;
    return { ...latest, failures, problem: { ...problem, since, retryAt: problem.retryAt ?? since + backoff } };
  }
}
