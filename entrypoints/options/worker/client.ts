import { useEffect, useState } from 'preact/hooks';
import { Failure } from '../../../lib/blocks/problem.ts';
import type { Answer, Call, Refusal, Tasks } from '../../../lib/features/worker-tasks.ts';
import { WORDS, type Words } from '../../../lib/lists/words.ts';
import { t } from '../../../lib/ui/strings.ts';

function failureOf(refusal: Refusal): Failure {
  if ('problem' in refusal) return new Failure(refusal.problem.code, refusal.problem);
  return new Failure('badFile', { detail: t(`backupRefused_${refusal.backup}`, { detail: refusal.detail }) });
}

/** Where files are read, compared and written: a Web Worker, started at the first task, so that the page stays quick. */
export class ListWorker {
  #worker: Worker | undefined;
  readonly #pending = new Map<number, (answer: Omit<Answer, 'id'>) => void>();
  #lastId = 0;
  #kept: { isCleared: boolean } | undefined;

  run<Task extends keyof Tasks>(
    task: Task,
    ...args: Parameters<Tasks[Task]>
  ): Promise<Awaited<ReturnType<Tasks[Task]>>> {
    return new Promise((resolve, reject) => {
      const id = ++this.#lastId;
      this.#pending.set(id, ({ value, refusal }) =>
        refusal ? reject(failureOf(refusal)) : resolve(value as Awaited<ReturnType<Tasks[Task]>>),
      );
      this.#worker ??= this.#start();
      this.#worker.postMessage({ id, task, args } satisfies Call);
    });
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
    this.#pending.clear();
  }

  #start(): Worker {
    const worker = new Worker(new URL('./index.ts', import.meta.url), { type: 'module' });
    const words = Object.keys(WORDS).map((key) => [key, t(key as keyof Words)]);
    worker.postMessage({ id: 0, task: 'speak', args: [Object.fromEntries(words)] } satisfies Call);
    worker.onmessage = ({ data }: MessageEvent<Answer>) => {
      this.#pending.get(data.id)?.(data);
      this.#pending.delete(data.id);
    };
    worker.onerror = ({ message }) => {
      for (const settle of this.#pending.values())
        settle({ refusal: { problem: { code: 'unexpected', detail: message } } });
      this.#stop();
    };
    return worker;
  }
}

export function useListWorker(): ListWorker {
  const [worker] = useState(() => new ListWorker());
  useEffect(() => () => worker.clear(), [worker]);
  return worker;
}

/** For work that should finish even if the user moves to another screen. */
export async function withListWorker<Result>(work: (worker: ListWorker) => Promise<Result>): Promise<Result> {
  const worker = new ListWorker();
  try {
    return await work(worker);
  } finally {
    worker.clear();
  }
}
