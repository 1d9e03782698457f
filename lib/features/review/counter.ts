import type { Connection } from '../../blocks/connection.ts';
import { type Problem, problemOf } from '../../blocks/problem.ts';
import type { MemberCount } from '../../blocks/question.ts';
import { send } from '../../messages.ts';
import { COUNTED_TOGETHER, obstacleIn, obstacleOn } from './member-counts.ts';
import type { RemoteReview } from './remote.ts';

/** After so many failures in a row, the fault is not the rows'. */
const MOST_FAILURES = 8;
const SHORTEST_WAIT = 500;

/** Why counting stands still: the user stopped it, a problem did, or it waits until a time. */
export type Halt = { isStopped: true; problem?: Problem } | { isStopped: false; problem: Problem; until: number };

interface Listener {
  onHalt(halt: Halt | undefined): void;
  onCounts(): void;
}

/**
 * Has the background count members' follows for a review, a few rows at a time. The page keeps the thread, so it
 * outlives the background's worker and ends with the review.
 */
export class Counter {
  readonly #review: RemoteReview;
  readonly #listener: Listener;
  #connection: Connection;
  #halt: Halt | undefined;
  #timer: ReturnType<typeof setTimeout> | undefined;
  #isRunning = false;
  #isClosed = false;
  /** Until the server has given one count, it may refuse them all, so rows go one at a time. */
  #hasCounted = false;
  #failures = 0;

  constructor(review: RemoteReview, connection: Connection, listener: Listener) {
    this.#review = review;
    this.#connection = connection;
    this.#listener = listener;
  }

  /** Counts whatever is due. Safe to call at any time. */
  run(): void {
    if (this.#isRunning) return;
    this.#isRunning = true;
    this.#countAll()
      .catch((error: unknown) => this.stop(problemOf(error)))
      .finally(() => {
        this.#isRunning = false;
      });
  }

  stop(problem?: Problem): void {
    this.#setHalt({ isStopped: true, problem });
  }

  /** Goes on, with the rows that failed too. */
  async restart(connection: Connection): Promise<void> {
    this.#connection = connection;
    this.#failures = 0;
    this.#hasCounted = false;
    await this.#review.resetCounting(obstacleOn(connection));
    this.#listener.onCounts();
    this.#goOn();
  }

  close(): void {
    this.#isClosed = true;
    clearTimeout(this.#timer);
  }

  #goOn(): void {
    this.#setHalt(undefined);
    this.run();
  }

  #setHalt(halt: Halt | undefined): void {
    clearTimeout(this.#timer);
    this.#halt = halt;
    this.#listener.onHalt(halt);
  }

  #wait(problem: Problem): void {
    if (this.#halt?.isStopped) return;
    const wait = Math.max(SHORTEST_WAIT, (problem.retryAt ?? 0) - Date.now());
    this.#setHalt({ isStopped: false, problem, until: Date.now() + wait });
    this.#timer = setTimeout(() => this.#goOn(), wait);
  }

  async #countAll(): Promise<void> {
    const connectionId = this.#connection.id;
    const mayCount = (): boolean => !this.#halt && !this.#isClosed;
    while (mayCount()) {
      const domains = await this.#review.toCount(this.#hasCounted ? COUNTED_TOGETHER : 1);
      if (domains.length === 0 || !mayCount()) return;
      const answers = await send('follows.countMembers', { connectionId, domains }).catch((error: unknown) => {
        // The next message starts a stopped background again.
        this.#failures += 1;
        if (problemOf(error).code !== 'stopped' || this.#failures >= MOST_FAILURES) throw error;
        return undefined;
      });
      if (this.#isClosed) return;
      if (answers) await this.#record(domains, answers);
      else await new Promise((resolve) => setTimeout(resolve, SHORTEST_WAIT));
    }
  }

  async #record(domains: string[], answers: (MemberCount | Problem)[]): Promise<void> {
    const counts: [string, MemberCount | 'failed'][] = [];
    const problems: Problem[] = [];
    for (const [index, answer] of answers.entries()) {
      const domain = domains[index] as string;
      if (!('code' in answer)) {
        this.#hasCounted = true;
        this.#failures = 0;
        counts.push([domain, answer]);
      } else if (answer.code === 'rateLimited') this.#wait(answer);
      else {
        this.#failures += 1;
        problems.push(answer);
        counts.push([domain, 'failed']);
      }
    }
    const refusal = problems.find((problem) => obstacleIn(problem, this.#connection));
    // A refusal in the middle of counting may pass, and must not tick all the rows that are left.
    const obstacle = refusal && !this.#hasCounted ? obstacleIn(refusal, this.#connection) : undefined;
    const isHopeless = refusal || (problems.length > 0 && this.#failures >= MOST_FAILURES);
    if (isHopeless && !obstacle) this.stop(refusal ?? problems.at(-1));
    await (obstacle ? this.#review.resetCounting(obstacle) : this.#review.setCounts(counts));
    this.#listener.onCounts();
  }
}
