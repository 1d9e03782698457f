// The rules of subscriptions. Like the model's others, they call nothing of the engine's.

import { isDeepStrictEqual } from 'node:util';
import type { ReviewRow } from '../../../../lib/lists/comparing/compare.ts';
import { type Batch, problemIn } from '../../../../lib/store/actions.ts';
import type { Note } from '../../../../lib/store/notes.ts';
import type { CachedBlock } from '../../../../lib/store/records.ts';
import type { Subscription, SubscriptionGroup } from '../../../../lib/store/subscription-records.ts';
import type { Stored } from '../disk.ts';
import type { Change, Entry } from '../ledger.ts';
import { isOpen } from '../oracle.ts';
import type { Simulation } from '../simulation.ts';
import { type Followed, isAutomatic, type Licence, Lists, rankOf } from './lists.ts';
import type { Kind, Publisher } from './publisher.ts';

/** What is known of one target. */
interface TargetState {
  /** The add by which a list made the block that stands. */
  madeBy?: Entry;
  /** How that block has become the user's own. */
  taken?: string;
  /** How the user has said that it is not to be blocked. */
  refused?: string;
  /** A change of severity that the user has turned down. */
  refusedLevel?: unknown;
  /** When someone last did what may count as any of these. From then on, no list is owed anything here. */
  meddledAt?: number;
}

export const isBelow = (target: string, parent: string) => target.endsWith(`.${parent}`);

/** Watches what is stored and what reaches the server, and knows whose word stands on each target. */
export class SubscriptionOracle {
  readonly kind: Kind;
  readonly lists: Lists;
  /** When each review was opened, by the source that its batch names. */
  readonly reviews = new Map<string | undefined, number>();
  /** The presses that unsubscribe, until they are answered. */
  readonly leaving = new Set<{ id: string; lifts: boolean; worker: unknown }>();
  /** The targets whose dismissal has been pressed, and not yet answered. */
  readonly dismissing = new Set<string>();
  readonly #sim: Simulation;
  readonly #states = new Map<string, TargetState>();
  readonly #cached = new Set<string>();
  readonly #accepted = new Map<Entry, Licence[]>();
  readonly #ended = new Set<Entry>();
  /** What spoke against each write when it was last announced. */
  readonly #objections = new Map<Entry, string | undefined>();
  readonly #takenBefore = new Map<Entry, string | undefined>();
  #changesSeen = 0;
  /** The one that made the commit being read, though it may be stopped as that ends. */
  #worker: unknown;

  constructor(sim: Simulation, kind: Kind, publishers: Publisher[]) {
    this.kind = kind;
    this.lists = new Lists(sim, publishers);
    this.#sim = sim;
    const { onCommit } = sim.disk;
    sim.disk.onCommit = (rows) => {
      this.#worker = sim.engine;
      // Unsubscribing first calls off a list's waiting work, and may get no further.
      if (this.lists.all.some((list) => this.#answers(list).length > 0)) this.lists.chose();
      this.readChanges();
      this.#readLists(rows);
      onCommit(rows);
      this.#readQueue(rows);
    };
    sim.ledger.isHeldBack = (entry) => this.#isHeldBack(entry);
  }

  of(target: string): TargetState {
    if (!this.#states.has(target)) this.#states.set(target, {});
    return this.#states.get(target) as TargetState;
  }

  meddle(target: string): TargetState {
    return Object.assign(this.of(target), { meddledAt: this.#sim.now() });
  }

  batchOf({ action }: Entry): Batch {
    return this.#sim.ledger.batches.get(action.batchId) as Batch;
  }

  entriesOn(target: string): Entry[] {
    return [...this.#sim.ledger.entries.values()].filter(
      ({ list, action }) => list === this.kind && action.target === target,
    );
  }

  changesTo(target: string): Change[] {
    return this.#sim.ledger.changes.filter((change) => change.list === this.kind && change.target === target);
  }

  #isLists(entry?: Entry): boolean {
    return entry !== undefined && this.batchOf(entry).origin === 'subscription';
  }

  /** Sent by a list, or for one that the user left, with no row ever shown. */
  #isUnseen(entry: Entry): boolean {
    return this.#isLists(entry) && !this.reviews.has(this.batchOf(entry).source);
  }

  #isHeldBack(entry: Entry): boolean {
    if (!this.#isLists(entry)) return false;
    const { isAutomatic, source } = this.batchOf(entry);
    const { op, target, fields } = entry.action;
    const code = problemIn(entry.action)?.code ?? '';
    const { meddledAt, madeBy } = this.of(target);
    const causes: { [code: string]: unknown } = {
      listChanged: this.dismissing.has(target) || this.lists.changedAt >= (this.reviews.get(source) ?? entry.since),
      forReview: isAutomatic && op !== 'remove' && (this.kind !== 'serverDomain' || fields?.severity === 'suspend'),
      unknownAccount: target.includes('@flood'),
      remoteDown: target.includes('@flood'),
      liftedSince: op === 'add' && meddledAt !== undefined,
      editedSince: op !== 'add' && (meddledAt !== undefined || !madeBy),
    };
    if (causes[code]) this.#sim.met.add(code);
    return Boolean(causes[code]);
  }

  /** Judges what has happened on the server since the last call. */
  readChanges(): void {
    const { ledger, met } = this.#sim;
    for (const change of ledger.changes.slice(this.#changesSeen).filter(({ list }) => list === this.kind)) {
      const { by, target, before, endedFollows } = change;
      if (!by || !this.#isLists(by)) this.meddle(target);
      if (!by || !this.#isUnseen(by)) continue;
      const { isAutomatic, createdAt } = this.batchOf(by);
      met.add(`${isAutomatic ? 'automatic' : 'unsubscribed'} ${by.action.op}`);
      ledger.require(!this.#objections.get(by), `wrote unasked, though ${this.#objections.get(by)}`, by);
      ledger.require(!endedFollows.some(({ madeAt }) => madeAt < createdAt), 'a list ended a follow', by);
      if (!before || this.kind !== 'serverDomain') continue;
      const earlier = this.changesTo(target).filter(({ at }) => at < change.at);
      const left = earlier.findLast((one) => this.#isLists(one.by))?.after;
      // No write can be made to depend on a block's being as it was at the look before it.
      const isRace = earlier.some((one) => !one.by && one.at >= createdAt);
      // An equal block that another app made as the list's write was out is taken for the list's.
      const last = this.entriesOn(target).findLast(
        (one) => one !== by && this.#isLists(one) && one.action.state === 'done',
      );
      const isTwin = last?.effects.length === 0;
      ledger.require(isRace || isTwin || isDeepStrictEqual(before, left), 'overruled an edit', by);
    }
    this.#changesSeen = ledger.changes.length;
  }

  #readLists(rows: Stored[]): void {
    for (const { store, value, deleted } of rows) {
      if (store === 'subscriptionGroups' && value) this.lists.agreed(value as SubscriptionGroup);
      if (store === 'subscriptions' && value) this.lists.stored(value as Subscription);
      if (store === 'subscriptions' && !value) this.#unsubscribed(deleted as string);
      // Where no list was ever followed, what was lifted goes with the history.
      if (store === 'overrides' && deleted instanceof IDBKeyRange && !this.lists.agreement)
        for (const known of this.#states.values()) known.refused = undefined;
    }
  }

  /** Whether to lift its blocks, for each press that is leaving this list. */
  #answers({ stored }: Followed): boolean[] {
    return [...this.leaving]
      .filter(({ id, worker }) => id === stored.id && worker === this.#worker)
      .map(({ lifts }) => lifts);
  }

  /** The user has dismissed a row that they saw at `shownAt`. One that was acted on meanwhile is past dismissing. */
  dismissed({ target, status, fields }: ReviewRow, shownAt: number): void {
    const known = this.meddle(target);
    this.dismissing.delete(target);
    const isSuperseded = (entry: Entry) =>
      this.batchOf(entry).isAutomatic
        ? entry.action.state === 'waiting' && entry.action.sentAt !== undefined
        : isOpen(entry.action) || entry.since >= shownAt;
    if (this.changesTo(target).some(({ at }) => at >= shownAt) || this.entriesOn(target).some(isSuperseded)) return;
    this.#sim.met.add(`dismissed ${status}`);
    if (status === 'new' && !this.#cached.has(target)) known.refused = 'the user dismissed it';
    if (status === 'withdrawn') known.taken = 'the user dismissed its withdrawal';
    if (status === 'changed' && this.lists.asked(target) === fields.severity) known.refusedLevel = fields.severity;
  }

  #restsOn(target: string, list: Followed): boolean {
    const others = this.lists.all.filter((one) => one !== list);
    return others.length === 0 || (Boolean(list.rows?.has(target)) && !this.lists.asked(target, others));
  }

  #unsubscribed(id: string): void {
    const list = this.lists.followed.get(id);
    if (!list) return;
    const answers = this.#answers(list);
    this.#sim.ledger.require(answers.length > 0, 'dropped a subscription unasked');
    for (const [target, known] of answers.includes(false) ? this.#states : []) {
      if (!known.madeBy || !this.#restsOn(target, list)) continue;
      this.meddle(target);
      if (answers.includes(true) || this.entriesOn(target).some(({ action }) => isOpen(action))) continue;
      // While the cache has another app's edit, the block is not among those that the user is asked about.
      if (!this.changesTo(target).at(-1)?.by) continue;
      known.taken = 'the user kept it on unsubscribing';
      this.#sim.met.add('kept on unsubscribing');
    }
    this.lists.followed.delete(id);
    this.lists.chose();
  }

  #readQueue(rows: Stored[]): void {
    const entries = rows
      .flatMap(({ store, value }) => (store === 'actions' && value ? (value as { id: string }).id : []))
      .map((id) => this.#sim.ledger.entries.get(id) as Entry)
      .filter(({ list, action }) => list === this.kind && action.op !== 'follow' && action.op !== 'unfollow');
    for (const { store, value, deleted } of rows) {
      const { kind, target, reason } = (value ?? {}) as CachedBlock & Note;
      if (store === 'blocks' && kind === this.kind) this.#shown(target);
      if (store === 'blocks' && Array.isArray(deleted) && deleted[1] === this.kind) this.#gone(deleted[2]);
      if (store === 'notes' && kind === this.kind && reason) this.meddle(target);
    }
    for (const entry of entries) {
      if (!this.#accepted.has(entry)) this.#accept(entry);
      if (rows.length === 1) this.#objections.set(entry, this.#objectionTo(entry));
      if (isOpen(entry.action)) this.#ended.delete(entry);
      else if (!this.#ended.has(entry)) this.#end(entry);
    }
  }

  #shown(target: string): void {
    this.#cached.add(target);
    this.of(target).refused = undefined;
  }

  #gone(target: string): void {
    if (!this.#cached.delete(target)) return;
    const known = Object.assign(this.of(target), { madeBy: undefined, taken: undefined, refusedLevel: undefined });
    const { by } = this.changesTo(target).findLast(({ after }) => !after) ?? {};
    if (by && ['subscription', 'import'].includes(this.batchOf(by).origin)) return;
    known.refused = by ? 'the user lifted it' : 'it was seen to be lifted in another app';
    this.#sim.met.add(by ? 'lifted here' : 'lifted elsewhere');
  }

  #accept(entry: Entry): void {
    const { lists } = this;
    const { ledger } = this.#sim;
    const { op, target } = entry.action;
    const batch = this.batchOf(entry);
    const licences = lists.licences.filter((one) => one.target === target);
    this.#accepted.set(entry, licences);
    if (!this.#isLists(entry)) this.meddle(target);
    // A review's tick is consent. An automatic suspension is judged by the follows that it ends.
    else entry.consent = entry.action.consent;
    if (!this.#isUnseen(entry)) return;
    if (!batch.isAutomatic) {
      const left = lists.all.filter((list) => this.#answers(list).includes(true));
      const isItsOwn = op === 'remove' && left.some((list) => this.#restsOn(target, list));
      ledger.require(isItsOwn, 'unsubscribing lifts what does not rest on that list', entry);
      return;
    }
    const isFor = ({ change, target: changed }: Licence) => {
      if (changed !== target)
        return op === 'add' && change === 'dropped' && this.kind === 'serverDomain' && isBelow(target, changed);
      return op === 'add' || (op === 'update' ? change !== 'first' : change === 'dropped');
    };
    const isLicensed = lists.licences.some((one) => isFor(one) && isAutomatic(one.list));
    ledger.require(isLicensed, 'no automatic list’s own change accounts for this', entry);
  }

  #objectionTo(entry: Entry): string | undefined {
    const { op, target, fields } = entry.action;
    const { refused, refusedLevel, madeBy, taken } = this.of(target);
    const { lists } = this;
    if (op === 'add' && refused) return refused;
    if (op !== 'add' && (taken || !madeBy)) return taken ?? 'no list made it';
    if (!this.batchOf(entry).isAutomatic) return undefined;
    if (op === 'remove') return lists.naming(target).length > 0 ? 'a list names it' : undefined;
    if (!lists.trusted(target)) return 'too few automatic lists name it';
    if (!fields?.severity) return undefined;
    if (op === 'update' && fields.severity === refusedLevel) return 'the user turned that severity down';
    const most = Math.min(rankOf(lists.trusted(target)), rankOf(lists.asked(target)));
    return rankOf(fields.severity) > most ? 'the lists, within their caps, ask for less' : undefined;
  }

  #end(entry: Entry): void {
    this.#ended.add(entry);
    const { op, target, state, fields } = entry.action;
    const code = problemIn(entry.action)?.code;
    const { origin } = this.batchOf(entry);
    const known = this.of(target);
    // The server answers a removal alike if another app's came just before it, so that one passes for the list's.
    const isListsRemoval = op === 'remove' && state === 'done' && ['subscription', 'import'].includes(origin);
    if (isListsRemoval && entry.effects.length === 0) known.refused = undefined;
    if (origin !== 'subscription') {
      this.meddle(target);
      const isAsked = op !== 'remove' && (state === 'done' || (op === 'add' && code === 'already'));
      const original = this.#sim.ledger.entries.get(entry.action.undoOf);
      // The undo of the user's edit gives the block back to whoever had it.
      const isGivenBack = op === 'update' && original && this.batchOf(entry).source === undefined;
      if (isAsked && origin !== 'import') {
        this.#takenBefore.set(entry, known.taken);
        known.taken = isGivenBack ? this.#takenBefore.get(original) : 'the user asked for it by hand';
      }
      if (state === 'done' && op === 'add') known.madeBy = undefined;
      if (op === 'remove' && code === 'notBlocked' && ['popup', 'manager'].includes(origin))
        known.refused = 'the user asked for it to be lifted';
      return;
    }
    if (state === 'cancelled' && code !== 'listChanged') {
      this.meddle(target);
      this.#sim.met.add(`cancelled a list’s ${op}`);
      if (op === 'add' && !this.#cached.has(target)) known.refused = 'the user cancelled it';
      if (op === 'remove') known.taken = 'the user cancelled its withdrawal';
      if (op === 'update') known.refusedLevel = fields?.severity;
    }
    if (state !== 'done') return;
    const spent = this.#accepted.get(entry);
    if (this.batchOf(entry).isAutomatic)
      this.lists.licences = this.lists.licences.filter((one) => !spent?.includes(one));
    if (op === 'add') this.#made(entry, spent);
  }

  #made(entry: Entry, licences: Licence[] = []): void {
    const { target } = entry.action;
    const known = Object.assign(this.of(target), { madeBy: entry, taken: undefined, refusedLevel: undefined });
    // A block that a list has made, with nobody in its way, starts afresh.
    if (this.batchOf(entry).isAutomatic && (known.meddledAt ?? 0) < entry.since) known.meddledAt = undefined;
    const last = this.changesTo(target).at(-1);
    const wasThere = last?.after && !last.by && licences.length > 0 && licences.every(({ at }) => last.at < at);
    if (wasThere && this.batchOf(entry).isAutomatic) known.taken = 'another app made it before the list named it';
  }
}
