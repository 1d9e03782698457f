import { restoreNext } from '../../features/backup/restore.ts';
import type { BulkJob } from '../../store/bulk-jobs.ts';
import { write } from '../../store/database.ts';
import { type Context, WATCHDOG } from '../context.ts';
import { forgetNext } from '../local-data.ts';
import { controlInChunks } from '../queue/apply-control.ts';
import { unpackNext } from '../queue/batches.ts';
import { dropJob, STAGE_LIFETIME } from './stage.ts';

/** A batch's rows must all be there before a control meets them. */
const TURNS: BulkJob['type'][] = ['batch', 'control', 'forget', 'restore'];

/** Does one chunk of a bulk job. False once the bulk job is gone. */
type Step = () => Promise<boolean>;

async function inSteps(context: Context, step: Step): Promise<void> {
  do {
    // Telling the browser of progress is also what keeps Firefox from stopping an idle background.
    context.announce({ about: 'queue' }, true);
  } while (await context.priority.inTurn(false, step));
}

function carryOut(context: Context, job: BulkJob): Promise<void> {
  if (job.type === 'control') return controlInChunks(context, job);
  if (job.type === 'forget') return inSteps(context, () => forgetNext(context, job));
  return inSteps(context, () => (job.type === 'batch' ? unpackNext : restoreNext)(context, job.id));
}

/** Bulk jobs in one line take turns. A restore may bring back the very actions that are being forgotten. */
function lineOf(job: BulkJob): string | undefined {
  return job.type === 'restore' || job.type === 'forget' ? 'history' : job.batchId;
}

/** Carries accepted bulk jobs to their end. */
export class BulkRunner {
  readonly #context: Context;
  readonly #afterEach: () => Promise<unknown>;
  readonly #busyLines = new Set<string | undefined>();
  readonly #running = new Set<Promise<unknown>>();

  constructor(context: Context, afterEach: () => Promise<unknown>) {
    this.#context = context;
    this.#afterEach = afterEach;
  }

  /** Starts those whose turn it is, and throws away what was staged and then left. Safe to call at any time. */
  async start(): Promise<void> {
    const { db, now, wakeAt } = this.#context;
    const bulkJobs = await db.getAll('bulkJobs');
    for (const job of bulkJobs.sort((a, b) => TURNS.indexOf(a.type) - TURNS.indexOf(b.type))) {
      if (!('size' in job) || job.isAccepted) this.#begin(job);
      else if (job.touchedAt + STAGE_LIFETIME > now()) wakeAt(job.touchedAt + STAGE_LIFETIME);
      else await write(db, ['bulkJobs', 'chunks'], (tx) => dropJob(tx, job.id));
    }
  }

  async idle(): Promise<void> {
    while (this.#running.size > 0) await Promise.all(this.#running);
  }

  #begin(job: BulkJob): void {
    const context = this.#context;
    const line = lineOf(job);
    context.wakeAt(context.now() + WATCHDOG);
    if (this.#busyLines.has(line)) return;
    this.#busyLines.add(line);
    const running = carryOut(context, job)
      .finally(() => this.#busyLines.delete(line))
      .then(() => {
        context.announce({ about: job.type === 'restore' ? 'everything' : 'queue' });
        return this.#afterEach();
      })
      // What is left is still on disk, and the wake-up that is booked tries it again.
      .catch(() => undefined)
      .finally(() => this.#running.delete(running));
    this.#running.add(running);
  }
}
