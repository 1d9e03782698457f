import type { Connection } from '../../../../lib/blocks/connection.ts';
import { NO_LOSS } from '../../../../lib/blocks/model.ts';
import type { Entry } from '../../../../lib/features/block-lists/entries.ts';
import { Review, type ShownRow } from '../../../../lib/features/review/review.ts';
import { readSuggestions } from '../../../../lib/features/subscriptions/suggestions.ts';
import type { SubscriptionChoices } from '../../../../lib/store/subscription-records.ts';
import { isOpen } from '../oracle.ts';
import type { Simulation } from '../simulation.ts';
import { User } from '../user.ts';
import { type Followed, rankOf } from './lists.ts';
import type { SubscriptionOracle } from './oracle.ts';
import type { Publisher } from './publisher.ts';

interface OpenReview {
  review: Review;
  /** Those that can be ticked. */
  rows: ShownRow[];
  at: number;
}

/** A user who also follows lists. */
export class Follower extends User {
  /** It stays on the screen while the lists go on changing. */
  open: OpenReview | undefined;
  readonly #sim: Simulation;
  readonly #oracle: SubscriptionOracle;
  readonly #pressed = new Set<string>();

  constructor(sim: Simulation, oracle: SubscriptionOracle) {
    super(sim, [oracle.kind]);
    this.#sim = sim;
    this.#oracle = oracle;
  }

  get key() {
    return this.keyOf(this.#oracle.kind);
  }

  #choices(): SubscriptionChoices {
    const { random } = this.#sim;
    return {
      apply: random.chance(0.75) ? 'automatic' : 'review',
      maxSeverity: this.#oracle.kind === 'serverDomain' && random.chance(0.3) ? 'silence' : undefined,
      paused: random.chance(0.1),
    };
  }

  subscribe({ url }: Publisher): Promise<void> {
    const choices = this.#choices();
    // A second press, before the first is stored, sets the choices anew.
    if (this.#pressed.has(url)) this.#oracle.lists.chose();
    this.#pressed.add(url);
    return this.send(`subscribes to ${url} ${JSON.stringify(choices)}`, ({ subscriptions }) =>
      subscriptions.add({ ...this.key, url, ...choices }),
    );
  }

  check({ stored: { id, url } }: Followed): Promise<void> {
    return this.send(`checks ${url}`, ({ subscriptions }) => subscriptions.check(id));
  }

  checkAll(): Promise<void> {
    return this.send('checks all', ({ subscriptions }) => subscriptions.checkAll());
  }

  trust({ stored: { id, url } }: Followed): Promise<void> {
    const { trusting } = this.#oracle.lists;
    return this.send(`lets in ${url}`, (worker) => {
      const press = { url, worker };
      trusting.add(press);
      return worker.subscriptions.check(id, true).finally(() => trusting.delete(press));
    });
  }

  choose({ stored: { id, url } }: Followed): Promise<void> {
    const choices = this.#choices();
    this.#oracle.lists.chose();
    return this.send(`sets ${url} ${JSON.stringify(choices)}`, ({ subscriptions }) =>
      subscriptions.choose(id, choices),
    );
  }

  agree(): Promise<void> {
    const { random } = this.#sim;
    const agreement = { needed: random.pick([1, 1, 2, 2, 3]), takes: random.pick(['mildest', 'strictest'] as const) };
    this.#oracle.lists.chose();
    return this.send(`requires ${JSON.stringify(agreement)}`, ({ subscriptions }) =>
      subscriptions.agree(this.key, agreement),
    );
  }

  unsubscribe({ stored: { id, url } }: Followed): Promise<void> {
    const lifts = this.#sim.random.chance(0.5);
    const { leaving } = this.#oracle;
    return this.send(`leaves ${url}, and ${lifts ? 'lifts' : 'keeps'} its blocks`, (worker) => {
      const press = { id, lifts, worker };
      leaving.add(press);
      return worker.subscriptions.remove(id, lifts).finally(() => leaving.delete(press));
    });
  }

  /** A list's writes that have not ended. */
  get waiting(): Entry[] {
    const entries = [...this.#sim.ledger.entries.values()];
    return entries.filter((entry) => isOpen(entry.action) && this.#oracle.batchOf(entry).origin === 'subscription');
  }

  cancelOne(): Promise<void> {
    const { id, batchId } = this.#sim.random.pick(this.waiting).action;
    return this.control('cancel', { batchId, actionIds: this.#sim.random.chance(0.6) ? [id] : undefined });
  }

  clearHistory(): Promise<void> {
    return this.send('clears history', (engine) => engine.clearHistory());
  }

  /** The review, with no follow counted against any row. The queue asks about those that it then finds. */
  async look(which: 'waiting' | 'setAside' = 'waiting'): Promise<OpenReview> {
    const sim = this.#sim;
    await sim.quiet();
    const { kind, lists } = this.#oracle;
    const connection = (await sim.screen.get('connections', this.key.connectionId)) as Connection;
    const [list, baseline, suggested] = await readSuggestions(sim.screen, this.key, which);
    const options = { connection, kind, source: 'lists', defaultSeverity: 'silence' as const, neverBlock: [] };
    const review = new Review(list, { ...options, suggestions: which }, baseline, suggested);
    review.setLosses([]);
    review.setCounts(list.entries.map(({ target }) => [target, { serverLoss: NO_LOSS, countedAt: 0 }]));
    const rows = review.view({ filter: 'all', search: '', limit: 1000 }).rows.filter(({ canTick }) => canTick);
    for (const { target, status, fields } of rows) {
      const asked = lists.asked(target);
      const isTrue = status === 'withdrawn' ? !asked : asked && rankOf(fields.severity) <= rankOf(asked);
      sim.ledger.require(isTrue, `suggests ${status} ${target} ${fields.severity}, where the lists ask for ${asked}`);
    }
    return { review, rows, at: sim.now() };
  }

  async openReview(): Promise<void> {
    const open = await this.look(this.#sim.random.chance(0.15) ? 'setAside' : 'waiting');
    this.#sim.log(`user: sees ${open.rows.map(({ status, target }) => `${status} ${target}`)}`);
    this.open = open.rows.length > 0 ? open : undefined;
    if (this.open && this.#sim.random.chance(0.6)) await this.decide();
  }

  decide(): Promise<void> {
    const { random } = this.#sim;
    const open = this.open as OpenReview;
    this.open = undefined;
    const rows = random.some(open.rows, 4);
    return random.chance(0.6) ? this.#accept(open, rows) : this.#dismiss(open, rows);
  }

  async #accept({ review, at }: OpenReview, rows: ShownRow[]): Promise<void> {
    review.tick({ filter: 'all', search: '', limit: 1000 }, false);
    for (const { target } of rows) review.tick(target, true);
    const { requests } = review.sending(review.snapshot().revision);
    const source = `review ${at}`;
    this.#oracle.reviews.set(source, at);
    if (requests.length === 0) return;
    await this.send(`accepts ${JSON.stringify(requests)}`, async (engine) => {
      await engine.submit({ ...this.key, origin: 'subscription', source, requests });
      this.#sim.met.add('reviewed');
    });
  }

  #dismiss({ at }: OpenReview, rows: ShownRow[]): Promise<void> {
    const oracle = this.#oracle;
    const targets = rows.map(({ target }) => target);
    return this.send(`dismisses ${targets}`, async ({ subscriptions }) => {
      for (const target of targets) {
        oracle.meddle(target);
        oracle.dismissing.add(target);
      }
      await subscriptions.dismiss(this.key, targets);
      for (const row of rows) oracle.dismissed(row, at);
    });
  }
}
