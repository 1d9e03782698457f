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

/** Where files are read, compared and written: a Web Worker, started at the first task, so that the page stays quick. */
export class ListWorker {
  #worker: Worker | undefined;
  #kept: { isCleared: boolean } | undefined;
  #tasks: Promise<Tasks> | undefined;

  run<Result>(task: (tasks: Tasks) => Promise<Result>): Promise<Result> {
    this.#worker ??= new Worker(new URL('./index.ts', import.meta.url), { type: 'module' });
    this.#tasks ??= connect(this.#worker).catch((error: unknown) => {
      this.#stop();
      throw error;
    });
    return this.#tasks.then(task);
  }

  /** What the user has agreed to send must not be lost because they leave the screen. */
  async keepFor<Result>(work: () => Promise<Result>): Promise<Result> {
    this.#kept = { isCleared: false };
    try {
      return await work();
    } finally {
      const { isCleared } = this.#kept;
      this.#kept = undefined;
      if (isCleared) this.clear();
    }
  }

  /** Frees all that the worker holds. A task that is still running is never answered. */
  clear(): void {
    if (this.#kept) this.#kept.isCleared = true;
    else this.#stop();
  }

  #stop(): void {
    this.#worker?.terminate();
    this.#worker = undefined;
    this.#tasks = undefined;
  }
}

export function useListWorker(): ListWorker {
  const [worker] = useState(() => new ListWorker());
  useEffect(() => () => worker.clear(), [worker]);
  return worker;
}

/** For a task that should finish even if the user moves to another screen. */
export function runInNewWorker<Result>(task: (tasks: Tasks) => Promise<Result>): Promise<Result> {
  const worker = new ListWorker();
  return worker.run(task).finally(() => worker.clear());
}
