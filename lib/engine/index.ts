import type { Kind } from '../blocks/model.ts';
import type { Problem } from '../blocks/problem.ts';
import type { Control, Selection, Submission } from '../store/actions.ts';
import { restorePart } from './backup/restore.ts';
import { connectWithToken, signOut, type TokenConnect } from './connections/connect.ts';
import { beginSignIn, finishSignIn } from './connections/sign-in.ts';
import { type Context, type Environment, WATCHDOG } from './context.ts';
import { lookAhead, surveyLosses, testEmail } from './guards/look-ahead.ts';
import { saveSource } from './imports/sources.ts';
import { clearHistory, dropOldFollowLists, saveNotes, saveSettings } from './local-data.ts';
import { answer, cancel, editExisting, markSeen, retry, setPaused, stopWaiting } from './queue/controls.ts';
import { liftExpired } from './queue/expiry.ts';
import { Queue } from './queue/queue.ts';
import { submit } from './queue/submit.ts';
import { followAgain, undo } from './queue/undo.ts';
import { type Depth, refreshOffers, Syncer } from './sync/syncer.ts';

const CONTROLS: Record<Control, (context: Context, selection: Selection) => Promise<unknown>> = {
  confirm: (context, selection) => answer(context, selection, true),
  decline: (context, selection) => answer(context, selection, false),
  cancel,
  retry,
  editExisting,
  undo,
  followAgain: (context, { batchId }) => followAgain(context, batchId),
  pause: (context, { batchId }) => setPaused(context, batchId, true),
  resume: (context, { batchId }) => setPaused(context, batchId, false),
  seen: (context, { batchId }) => markSeen(context, batchId),
};

/** Everything the background does, with no browser API in it. Its state is in the database, so any worker can go on. */
export class Engine {
  readonly #context: Context;
  readonly #syncer: Syncer;
  readonly #queues = new Map<string, Queue>();

  readonly beginSignIn = this.#withContext(beginSignIn);
  readonly signOut = this.#withContext(signOut);
  readonly lookAhead = this.#withContext(lookAhead);
  readonly surveyLosses = this.#withContext(surveyLosses);
  readonly testEmail = this.#withContext(testEmail);
  readonly saveNotes = this.#withContext(saveNotes);
  readonly saveSettings = this.#withContext(saveSettings);
  readonly saveSource = this.#withContext(saveSource);
  readonly restore = this.#withContext(restorePart);
  readonly clearHistory = this.#withContext(clearHistory);

  constructor(environment: Environment) {
    this.#context = { ...environment, sessions: new Map(), syncWatchers: new Set(), lastBatchTime: 0 };
    this.#syncer = new Syncer(this.#context);
  }

  /** Starts all that is due: at each start of the worker, and at each wake-up that was asked for. */
  async tick(): Promise<void> {
    const context = this.#context;
    const results = await Promise.allSettled([
      this.#thenRun(liftExpired(context)),
      this.#syncer.startDue(),
      dropOldFollowLists(context),
    ]);
    if (results.some(({ status }) => status === 'rejected')) context.wakeAt(context.now() + WATCHDOG);
  }

  /** Resolves when no write or sync is running. */
  async idle(): Promise<void> {
    await Promise.all([this.#syncer.idle(), ...Array.from(this.#queues.values(), (queue) => queue.idle())]);
  }

  finishSignIn(redirectedTo: string): Promise<string> {
    return this.#thenSync(finishSignIn(this.#context, redirectedTo));
  }

  connectWithToken(request: TokenConnect): Promise<string> {
    return this.#thenSync(connectWithToken(this.#context, request));
  }

  /** A full sync of a whole connection also asks again what it offers. */
  async sync(connectionId: string, depth: Depth, kind?: Kind): Promise<Problem | undefined> {
    if (depth === 'full' && !kind) await refreshOffers(this.#context, connectionId);
    return (await Promise.all(await this.#syncer.start(connectionId, depth, kind))).find(Boolean);
  }

  async submit(submission: Submission): Promise<string> {
    const batchId = await submit(this.#context, submission);
    this.#queueOf(submission.connectionId).kick();
    return batchId;
  }

  async control(control: Control, selection: Selection): Promise<void> {
    await this.#thenRun(CONTROLS[control](this.#context, selection));
  }

  stopWaiting(): Promise<void> {
    return this.#thenRun(stopWaiting(this.#context));
  }

  #withContext<Args extends unknown[], Result>(
    work: (context: Context, ...args: Args) => Result,
  ): (...args: Args) => Result {
    return (...args) => work(this.#context, ...args);
  }

  #queueOf(connectionId: string): Queue {
    const queue = this.#queues.get(connectionId) ?? new Queue(this.#context, connectionId);
    this.#queues.set(connectionId, queue);
    return queue;
  }

  /** After anything that may have made an action ready. */
  async #thenRun<Result>(change: Promise<Result>): Promise<Result> {
    try {
      return await change;
    } finally {
      for (const connectionId of await this.#context.db.getAllKeys('connections')) this.#queueOf(connectionId).kick();
    }
  }

  async #thenSync(connecting: Promise<string>): Promise<string> {
    const connectionId = await connecting;
    await this.stopWaiting();
    await this.#syncer.start(connectionId, 'full');
    return connectionId;
  }
}
