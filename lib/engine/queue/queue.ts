import { isSameOrSubdomain } from '../../blocks/domain.ts';
import type { Kind } from '../../blocks/model.ts';
import { nullOn, type Wait, waitEnd } from '../../blocks/problem.ts';
import { coversSubdomains, KIND_RULES } from '../../kinds/index.ts';
import type { Action, Batch } from '../../store/actions.ts';
import { rulesOf } from '../../store/origins.ts';
import { keyOf, readActions, readOpenBatches } from '../../store/queries.ts';
import { openSession } from '../connections/session.ts';
import { type Context, type Session, WATCHDOG } from '../context.ts';
import { runActions } from './run-actions.ts';
import { isInDoubt } from './transitions.ts';

/** Requests out at once, in each of the two lanes. Enough to hide latency, few enough to be a polite client. */
const LANE_WIDTH = 4;
/** How far past actions that must wait the queue looks for one that need not. */
const LOOK_AHEAD = 12;
const STORAGE_RETRY = 5000;

/** Two writes whose order matters. */
function collide(one: Action, other: Action): boolean {
  if (one.kind !== other.kind) return false;
  if (KIND_RULES[one.kind].removesOthers && one.op === 'remove' && other.op === 'remove') return true;
  if (!coversSubdomains(one.kind)) return one.target === other.target;
  return isSameOrSubdomain(one.target, other.target) || isSameOrSubdomain(other.target, one.target);
}

/** Bulk batches in one line go strictly in turn. */
function lineOf(batch: Batch): string {
  return rulesOf(batch).makesFollows ? 'follows' : batch.kind;
}

/** Actions of one batch that are out together: one, unless their kind sends many in a request. */
interface InFlight {
  actions: Action[];
  urgent: boolean;
  ended: Promise<void>;
}

/** Chooses which of one connection's stored actions run now: clicks first, then bulk work, each in the order asked. */
export class Queue {
  readonly #context: Context;
  readonly #connectionId: string;
  readonly #running = new Set<InFlight>();
  #choosing: Promise<void> | undefined;
  #mustChooseAgain = false;
  #failuresInARow = 0;
  #stalled: Wait | undefined;

  constructor(context: Context, connectionId: string) {
    this.#context = context;
    this.#connectionId = connectionId;
  }

  /** Starts whatever is ready. Safe to call at any time. */
  run(): void {
    this.#mustChooseAgain = true;
    this.#choosing ??= this.#chooseUntilQuiet();
  }

  /** Resolves when nothing is running, though some actions may be waiting for a later time. */
  async idle(): Promise<void> {
    while (this.#choosing || this.#running.size > 0) {
      await Promise.all([this.#choosing, ...Array.from(this.#running, ({ ended }) => ended)]);
    }
  }

  /** Resolves once the clicks that are ready now have had their try. */
  async clicksTried(): Promise<void> {
    await this.#choosing;
    await Promise.all([...this.#running].filter(({ urgent }) => urgent).map(({ ended }) => ended));
  }

  async #chooseUntilQuiet(): Promise<void> {
    while (this.#mustChooseAgain) {
      this.#mustChooseAgain = false;
      await this.#choose().catch(() => this.#stall());
    }
    this.#choosing = undefined;
  }

  /** The database failed, so nothing was recorded. The actions are still on disk, and are tried again. */
  #stall(): void {
    const since = this.#context.now();
    this.#stalled = { since, retryAt: since + STORAGE_RETRY };
    this.#context.wakeAt(since + STORAGE_RETRY);
  }

  /** Whether its wait is still running, in which case a wake-up is booked for the end. */
  #waitsFor(wait: Wait | undefined): boolean {
    const now = this.#context.now();
    const time = waitEnd(wait, now);
    if (time <= now) return false;
    this.#context.wakeAt(time);
    return true;
  }

  #hasRoom(urgent: boolean): boolean {
    return [...this.#running].filter((flight) => flight.urgent === urgent).length < LANE_WIDTH;
  }

  #runningActions(): Action[] {
    return [...this.#running].flatMap(({ actions }) => actions);
  }

  /** Writes that are sent together start from one read of the whole list, which a second such group would outdate. */
  #isTaken(kind: Kind): boolean {
    return KIND_RULES[kind].sentTogether !== undefined && this.#runningActions().some((one) => one.kind === kind);
  }

  async #choose(): Promise<void> {
    if (this.#waitsFor(this.#stalled)) return;
    const { db, now, wakeAt } = this.#context;
    // Taken before reading: an action that ends meanwhile would be read as still waiting.
    const ahead = this.#runningActions();
    const batches = (await readOpenBatches(db, this.#connectionId)).filter(
      ({ counts, isLocal }) => counts.waiting > 0 && !isLocal,
    );
    if (batches.length === 0) return;
    const session = await openSession(this.#context, this.#connectionId).catch(nullOn('signedOut', 'noConnection'));
    if (!session) return;

    for (const urgent of [true, false]) {
      const heldUp = new Set<string>();
      for (const batch of batches.filter((one) => one.urgent === urgent && !one.paused && !one.underway)) {
        if (!this.#hasRoom(urgent)) break;
        if (this.#waitsFor(batch.hold)) heldUp.add(lineOf(batch));
        if (heldUp.has(lineOf(batch))) continue;
        const read = await this.#startSome(session, batch, batches, ahead);
        // A later batch may hold a target that this one has further down.
        if (!urgent && batch.counts.waiting > read) heldUp.add(lineOf(batch));
      }
    }
    if (this.#running.size > 0) wakeAt(now() + WATCHDOG);
  }

  /** Starts those of a batch's next actions that nothing `ahead` holds up, and adds all to it. Gives how many it read. */
  async #startSome(session: Session, batch: Batch, batches: Batch[], ahead: Action[]): Promise<number> {
    const { urgent, kind } = batch;
    const { sentTogether } = KIND_RULES[kind];
    const actions = await readActions(this.#context.db, batch.id, 'waiting', sentTogether ?? LOOK_AHEAD);
    // Otherwise the rest would leave in ever smaller groups.
    const waitsForOwn = sentTogether !== undefined && ahead.some(({ batchId }) => batchId === batch.id);
    const together: Action<'waiting'>[] = [];
    for (const action of actions) {
      const isBlocked =
        waitsForOwn || this.#isTaken(kind) || ahead.some((other) => other.id === action.id || collide(other, action));
      ahead.push(action);
      if (isBlocked || this.#waitsFor(action.problem) || !this.#hasRoom(urgent)) continue;
      const [first, itsBatch] = (batches.length > 1 && (await this.#inDoubt(action, batches))) || [action, batch];
      if (this.#runningActions().some(({ id }) => id === first.id) || this.#waitsFor(first.problem)) continue;
      ahead.push(first);
      if (sentTogether && first === action) together.push(action);
      else this.#start(session, { ...itsBatch, urgent }, [first]);
    }
    if (together.length > 0 && !this.#isTaken(kind)) this.#start(session, batch, together);
    return actions.length;
  }

  /** An earlier write on this target whose answer was lost. Once another has been made, its fate cannot be told. */
  async #inDoubt(action: Action<'waiting'>, batches: Batch[]): Promise<[Action<'waiting'>, Batch] | undefined> {
    if (action.sentAt !== undefined) return undefined;
    const open = await this.#context.db.getAllFromIndex('actions', 'openKey', keyOf(action, action.target));
    const lost = open.find(isInDoubt);
    const batch = batches.find(({ id }) => id === lost?.batchId);
    return lost && batch && [lost, batch];
  }

  #start(session: Session, batch: Batch, actions: Action<'waiting'>[]): void {
    // Those that left together fail together, and the rest of their batch would too.
    const isOutage = (): boolean => this.#failuresInARow + actions.length >= LANE_WIDTH;
    const ended = runActions(this.#context, session, batch, actions, isOutage)
      .then(
        (outcomes) => {
          const hasFailed = outcomes.some((outcome) => outcome.state === 'waiting' && outcome.problem);
          this.#failuresInARow = hasFailed ? this.#failuresInARow + 1 : 0;
        },
        () => this.#stall(),
      )
      .finally(() => {
        this.#running.delete(flight);
        this.run();
      });
    const flight = { actions, urgent: batch.urgent, ended };
    this.#running.add(flight);
  }
}
