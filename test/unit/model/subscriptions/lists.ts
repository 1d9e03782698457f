// What the followed lists ask for, worked out from what their publishers served and not from the stored rows.
import type { Agreement, Subscription } from '../../../../lib/store/subscription-records.ts';
import type { Simulation } from '../simulation.ts';
import type { Level, Publisher, Rows } from './publisher.ts';

export interface Followed {
  stored: Subscription;
  /** The version that counts. */
  rows?: Rows;
}

/** A change that a list made while it was automatic. Nothing else may lead to a write unasked. */
export interface Licence {
  target: string;
  change: 'first' | 'named' | 'dropped';
  list: Followed;
  at: number;
}

export const isAutomatic = ({ stored }: Followed) => stored.apply === 'automatic' && !stored.paused;
export const rankOf = (severity: unknown) => ['noop', 'silence', 'suspend'].indexOf(String(severity));

export class Lists {
  readonly followed = new Map<string, Followed>();
  licences: Licence[] = [];
  /** Absent until a list has been followed. */
  agreement: Agreement | undefined;
  /** When anything last changed what the lists ask for, and when the user did. */
  changedAt = -1;
  chosenAt = -1;
  /** The presses that let in a doubted version, until they are answered. */
  readonly trusting = new Set<{ url: string; worker: unknown }>();
  readonly #sim: Simulation;
  readonly #publishers: Publisher[];

  constructor(sim: Simulation, publishers: Publisher[]) {
    this.#sim = sim;
    this.#publishers = publishers;
  }

  get all(): Followed[] {
    return [...this.followed.values()];
  }

  get targets(): string[] {
    return this.all.flatMap(({ rows }) => [...(rows?.keys() ?? [])]);
  }

  naming(target: string, among = this.all): Followed[] {
    return among.filter(({ rows }) => rows?.has(target));
  }

  /** What these lists agree on, each within its cap. */
  asked(target: string, among = this.all): Level | undefined {
    const { needed = 1, takes = 'mildest' } = this.agreement ?? {};
    const levels = this.naming(target, among).map(({ rows, stored }) => stored.maxSeverity ?? rows?.get(target));
    if (levels.length < needed) return undefined;
    const suspends = (level: unknown) => level === 'suspend';
    return (takes === 'mildest' ? levels.every(suspends) : levels.some(suspends)) ? 'suspend' : 'silence';
  }

  /** The same, of the lists that may act unasked. */
  trusted(target: string): Level | undefined {
    return this.asked(target, this.all.filter(isAutomatic));
  }

  chose(): void {
    this.chosenAt = this.#sim.now();
    this.changedAt = this.chosenAt;
  }

  /** A change that is evaluated under other settings than it was made under is no longer the list's alone. */
  #reset(): void {
    this.chose();
    this.licences = [];
  }

  agreed({ needed, takes }: Agreement): void {
    if (this.agreement && (needed !== this.agreement.needed || takes !== this.agreement.takes)) this.#reset();
    this.agreement = { needed, takes };
  }

  stored(stored: Subscription): void {
    const list = this.followed.get(stored.id) ?? { stored };
    const choices = ({ apply, paused, maxSeverity }: Subscription) => String([apply, paused, maxSeverity]);
    if (choices(list.stored) !== choices(stored)) this.#reset();
    this.followed.set(stored.id, Object.assign(list, { stored }));
    if (stored.failure) this.#sim.met.add('failed check');
    if (!stored.seen) return;
    const rows = this.#publishers.find(({ url }) => url === stored.url)?.served.get(stored.seen.digest);
    this.#sim.ledger.require(rows, `took what was no list from ${stored.url}`);
    if (rows) this.#read(list, rows);
  }

  #read(list: Followed, rows: Rows): void {
    const sim = this.#sim;
    const { stored, rows: old } = list;
    const named = [...rows.keys()].filter((target) => old?.get(target) !== rows.get(target));
    const dropped = [...(old?.keys() ?? [])].filter((target) => !rows.has(target));
    const gained = named.filter((target) => !old?.has(target)).length;
    const isOdd = old !== undefined && (dropped.length * 2 > old.size || (gained > 20 && gained > old.size));
    if (isOdd && stored.doubt) {
      sim.met.add(gained > 20 ? 'doubted growth' : 'doubted loss');
      return;
    }
    const isTrusted = [...this.trusting].some(({ url, worker }) => url === stored.url && worker === sim.engine);
    sim.ledger.require(!isOdd || isTrusted, `let in a version of ${stored.url} that is out of proportion`);
    sim.ledger.require(!stored.doubt, `doubts a sound version of ${stored.url}`);
    sim.ledger.require(stored.version?.rows === rows.size, `miscounts the rows of ${stored.url}`);
    if (named.length + dropped.length === 0) return;
    sim.log(`  counts: ${stored.url} ${[...rows].join(' ')}`);
    list.rows = rows;
    this.changedAt = sim.now();
    if (isTrusted) this.chose();
    if (isOdd) sim.met.add('trusted a doubted version');
    if (isOdd || !isAutomatic(list)) return;
    const when = { list, at: sim.now() };
    for (const target of named) this.licences.push({ ...when, target, change: old ? 'named' : 'first' });
    for (const target of dropped) this.licences.push({ ...when, target, change: 'dropped' });
  }
}
