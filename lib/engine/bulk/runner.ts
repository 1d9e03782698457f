import type { BulkJob } from '../../store/bulk-jobs.ts';
import { write } from '../../store/database.ts';
import { type Context, WATCHDOG } from '../context.ts';
import type { BulkJobRunners } from '../feature.ts';
import { dropJob, STAGE_LIFETIME } from './stage.ts';

/** Repeats `step`, which does one chunk of a job and gives false once the job is gone. */
export async function inSteps(context: Context, step: () => Promise<boolean>): Promise<void> {
  do {
    // Telling the browser of progress is also what keeps Firefox from stopping an idle background.
    context.announce({ about: 'queue' }, true);
  } while (await context.inTurn(false, step));
}

/** Jobs in one line take turns. Any that is not about one batch may bring back actions that are being forgotten. */
function lineOf(job: BulkJob): string | undefined {
  return job.type === 'batch' || job.type === 'control' ? job.batchId : 'history';
}

/** Carries accepted bulk jobs to their end. */
export class BulkRunner {
  readonly #context: Context;
  readonly #own: BulkJobRunners;
  readonly #afterEach: () => Promise<unknown>;
  readonly #busyLines = new Set<string | undefined>();
  readonly #running = new Set<Promise<unknown>>();

  /** Jobs start in the order of `own`, and those of features last. */
  constructor(context: Context, own: BulkJobRunners, afterEach: () => Promise<unknown>) {
    this.#context = context;
    this.#own = own;
    this.#afterEach = afterEach;
  }

  /** Starts those whose turn it is, and throws away what was staged and then left. Safe to call at any time. */
  async start(): Promise<void> {
    const { db, now, wakeAt, features } = this.#context;
    const runners = Object.assign({}, this.#own, ...features.map((feature) => feature.bulkJobs));
    const order = Object.keys(runners);
    const jobs = await db.getAll('bulkJobs');
    for (const job of jobs.sort((a, b) => order.indexOf(a.type) - order.indexOf(b.type))) {
      if (!('size' in job) || job.isAccepted) this.#begin(job, runners[job.type]);
      else if (Math.abs(now() - job.touchedAt) < STAGE_LIFETIME) wakeAt(job.touchedAt + STAGE_LIFETIME);
      else await write(db, ['bulkJobs', 'chunks'], (tx) => dropJob(tx, job.id));
    }
  }

  async idle(): Promise<void> {
    while (this.#running.size > 0) await Promise.all(this.#running);
  }

  #begin(job: BulkJob, run: (job: BulkJob) => Promise<void>): void {
    const context = this.#context;
    const line = lineOf(job);
    context.wakeAt(context.now() + WATCHDOG);
    if (this.#busyLines.has(line)) return;
    this.#busyLines.add(line);
    const running = run(job)
      .finally(() => this.#busyLines.delete(line))
      .then(() => {
        context.announce({ about: 'queue' });
        return this.#afterEach();
      })
      // What is left is still on disk, and the wake-up that is booked tries it again.
      .catch(() => undefined)
      .finally(() => this.#running.delete(running));
    this.#running.add(running);
  }
}
