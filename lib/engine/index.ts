import type { Kind } from '../blocks/model.ts';
import type { Problem } from '../blocks/problem.ts';
import type { Control, Selection, Submission } from '../store/actions.ts';
import { PIECE, type Stage } from '../store/chores.ts';
import { sizeOf } from '../store/queries.ts';
import { acceptRestore, restorePart, stageRestore } from './backup/restore.ts';
import { ChoreRunner } from './chores/runner.ts';
import { connectWithToken, signOut, type TokenConnect } from './connections/connect.ts';
import { beginSignIn, finishSignIn } from './connections/sign-in.ts';
import { type Context, type Environment, WATCHDOG } from './context.ts';
import { countMembers } from './guards/count-members.ts';
import { lookAhead, surveyLosses, testEmail } from './guards/look-ahead.ts';
import { saveSource } from './imports/sources.ts';
import { Subscriber } from './imports/subscriptions/subscriber.ts';
import { clearHistory, dropOldFollowLists, saveNotes, saveSettings } from './local-data.ts';
import { readRules, sendComplaint } from './posts/complaint.ts';
import { findPost, gatherPileOn } from './posts/pile-on.ts';
import { stopWaiting } from './queue/controls.ts';
import { liftExpired } from './queue/expiry.ts';
import { press } from './queue/press.ts';
import { Queue } from './queue/queue.ts';
import { stageBundled, stageRequests, submit } from './queue/submit.ts';
import { RightOfWay } from './right-of-way.ts';
import { type Depth, refreshOffers, Syncer } from './sync/syncer.ts';

/** Everything the background does, with no browser API in it. Its state is in the database, so any worker can go on. */
export class Engine {
  readonly #context: Context;
  readonly #syncer: Syncer;
  readonly #chores: ChoreRunner;
  readonly #queues = new Map<string, Queue>();

  readonly subscriptions: Subscriber;
  readonly beginSignIn = this.#withContext(beginSignIn);
  readonly lookAhead = this.#withContext(lookAhead);
  readonly surveyLosses = this.#withContext(surveyLosses);
  readonly countMembers = this.#withContext(countMembers);
  readonly testEmail = this.#withContext(testEmail);
  readonly findPost = this.#withContext(findPost);
  readonly gatherPileOn = this.#withContext(gatherPileOn);
  readonly readRules = this.#withContext(readRules);
  readonly sendComplaint = this.#withContext(sendComplaint);
  readonly saveNotes = this.#withContext(saveNotes);
  readonly saveSettings = this.#withContext(saveSettings);
  readonly saveSource = this.#withContext(saveSource);
  readonly restore = this.#withContext(restorePart);
  readonly stageRestore = this.#withContext(stageRestore);
  readonly stageRequests = this.#withContext(stageRequests);
  readonly stageBundled = this.#withContext(stageBundled);

  constructor(environment: Environment) {
    const rightOfWay = new RightOfWay(environment.clickTime);
    this.#context = {
      ...environment,
      sessions: new Map(),
      syncWatchers: new Set(),
      rightOfWay,
      lastBatchTime: 0,
    };
    this.#chores = new ChoreRunner(this.#context, () => this.#run());
    this.#syncer = new Syncer(this.#context);
    this.subscriptions = new Subscriber(this.#context, {
      submit: (submission) => this.submit(submission),
      sync: ({ connectionId, kind }, depth) => this.sync(connectionId, depth, kind),
    });
  }

  /** Starts all that is due: at each start of the worker, and at each wake-up that was asked for. */
  async tick(): Promise<void> {
    const context = this.#context;
    const results = await Promise.allSettled([
      this.#thenRun(liftExpired(context)),
      this.#syncer.startDue(),
      this.subscriptions.startDue(),
      dropOldFollowLists(context),
    ]);
    if (results.some(({ status }) => status === 'rejected')) context.wakeAt(context.now() + WATCHDOG);
  }

  /** Resolves when no write, chore, check or sync is running. */
  async idle(): Promise<void> {
    await this.subscriptions.idle();
    await this.#chores.idle();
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

  async submit(submission: Submission, stage?: Stage): Promise<string> {
    const batch = await submit(this.#context, submission, stage);
    this.#queueOf(batch.connectionId).kick();
    if (stage || sizeOf(batch) > PIECE) await this.#startChores();
    // What is left of the suggestions is counted anew.
    if (batch.origin === 'subscription' && !batch.isAutomatic) this.#context.wakeAt(this.#context.now());
    return batch.id;
  }

  async control(control: Control, selection: Selection): Promise<void> {
    await this.#thenRun(press(this.#context, control, selection));
  }

  acceptRestore(stage: Stage): Promise<void> {
    return this.#thenRun(acceptRestore(this.#context, stage));
  }

  signOut(connectionId: string): Promise<{ revoked: boolean }> {
    return this.#thenRun(signOut(this.#context, connectionId));
  }

  clearHistory(): Promise<void> {
    return this.#thenRun(clearHistory(this.#context));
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
      await this.#run();
    }
  }

  async #run(): Promise<void> {
    for (const connectionId of await this.#context.db.getAllKeys('connections')) this.#queueOf(connectionId).kick();
    await this.#startChores();
  }

  /** They are stored by now, so a failure here must not read as a refusal. */
  #startChores(): Promise<void> {
    return this.#chores.start().catch(() => this.#context.wakeAt(this.#context.now() + WATCHDOG));
  }

  async #thenSync(connecting: Promise<string>): Promise<string> {
    const connectionId = await connecting;
    await this.stopWaiting();
    await this.#syncer.start(connectionId, 'full');
    return connectionId;
  }
}
