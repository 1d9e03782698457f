import { type Remote, type TransferHandler, transferHandlers, wrap } from 'comlink';
import { useEffect, useState } from 'preact/hooks';
import { Failure, type Problem } from '../../../lib/blocks/problem.ts';
import type { TASKS } from '../../../lib/features/worker-tasks.ts';
import { WORDS, type Words } from '../../../lib/lists/words.ts';
import { t } from '../../../lib/ui/strings.ts';

type Tasks = Remote<typeof TASKS>;

(transferHandlers.get('throw') as TransferHandler<unknown, Problem>).deserialize = (problem) => {
  throw new Failure(problem.code, problem);
};

function connect(worker: Worker): Promise<Tasks> {
  const tasks = wrap<typeof TASKS>(worker);
  const words = Object.keys(WORDS).map((key) => [key, t(key as keyof Words)]);
  return new Promise((resolve, reject) => {
    worker.onerror = ({ message }) => reject(new Failure('unexpected', { detail: message }));
    tasks.setWords(Object.fromEntries(words)).then(() => resolve(tasks), reject);
  });
}

interface Running {
  worker: Worker;
  tasks: Promise<Tasks>;
  kept: Set<Promise<unknown>>;
}

/** Where files are read, compared and written: a Web Worker, started at the first task, so that the page stays quick. */
export class ListWorker {
  #running: Running | undefined;

  run<Result>(task: (tasks: Tasks) => Promise<Result>): Promise<Result> {
    this.#running ??= this.#start();
    return this.#running.tasks.then(task);
  }

  /** What the user has chosen or agreed to send must not be lost because they leave the screen. */
  keepFor<Result>(work: Promise<Result>): Promise<Result> {
    const kept = this.#running?.kept;
    kept?.add(work);
    return work.finally(() => kept?.delete(work));
  }

  /** Frees all that the worker holds. A task that is still running, and is not kept for, is never answered. */
  async clear(): Promise<void> {
    const running = this.#running;
    this.#running = undefined;
    if (running?.kept.size) await Promise.allSettled(running.kept);
    running?.worker.terminate();
  }

  #start(): Running {
    const worker = new Worker(new URL('./index.ts', import.meta.url), { type: 'module' });
    const tasks = connect(worker).catch((error: unknown) => {
      if (this.#running?.worker === worker) this.clear();
      throw error;
    });
    return { worker, tasks, kept: new Set() };
  }
}

export function useListWorker(): ListWorker {
  const [worker] = useState(() => new ListWorker());
  useEffect(() => () => void worker.clear(), [worker]);
  return worker;
}

/** For a task that should finish even if the user moves to another screen. */
export function runInNewWorker<Result>(task: (tasks: Tasks) => Promise<Result>): Promise<Result> {
  const worker = new ListWorker();
  return worker.run(task).finally(() => worker.clear());
}
