import { useEffect, useState } from 'preact/hooks';
import { type Problem, problemOf } from '../../../lib/blocks/problem.ts';
import type { Allowlist, ListSummary, Opening } from '../../../lib/features/imports/open-list.ts';
import { dropImport } from '../../../lib/features/imports/unfinished.ts';
import type { Database } from '../../../lib/store/database.ts';
import type { OpenImport } from '../../../lib/store/reviews.ts';
import { useTabMemory } from '../parts/tab-memory.ts';
import type { ListWorker } from '../worker/client.ts';

type Step = Pick<OpenImport, 'choices' | 'turn'>;

/** The list that is being imported. Before its first review it has no `step`. */
interface Opened {
  summary: ListSummary;
  fileName: string;
  step?: Step;
}

interface Importing {
  opened?: Opened;
  /** It is being read again, after a reload or a visit to another screen. */
  isResuming: boolean;
  problem?: Problem;
  /** Gives back an allowlist, which is not opened. */
  open(file: Blob, name: string): Promise<Allowlist | undefined>;
  resume(id: string): void;
  goTo(step: Step): void;
  /** It has been sent or given up. */
  close(): Promise<void>;
}

export function useOpenImport(db: Database, worker: ListWorker): Importing {
  const [id, setId] = useTabMemory('import');
  const [opened, setOpened] = useState<Opened>();
  const [problem, setProblem] = useState<Problem>();
  const fail = (error: unknown): void => setProblem(problemOf(error));

  async function reopen(wanted: string): Promise<void> {
    const stored = await db.get('openImports', wanted);
    const summary = stored && (await worker.run<Opening>((tasks) => tasks.reopenList(stored)));
    if (summary && 'id' in summary) setOpened({ summary, fileName: stored.fileName, step: stored });
    else setId(undefined);
  }
  useEffect(() => {
    if (id && !opened)
      reopen(id).catch((error: unknown) => {
        setId(undefined);
        fail(error);
      });
  }, [id]);

  async function open(file: Blob, fileName: string): Promise<Allowlist | undefined> {
    const opening = await worker.run<Opening>((tasks) => tasks.openList(file, fileName));
    if ('names' in opening) return opening;
    setProblem(undefined);
    setOpened({ summary: opening, fileName });
    return undefined;
  }

  function goTo({ choices, turn }: Step): void {
    if (!opened) return;
    const { summary, fileName } = opened;
    worker.keepFor(worker.run((tasks) => tasks.keepImport({ id: summary.id, fileName, choices, turn }))).catch(fail);
    setOpened({ ...opened, step: { choices, turn } });
    setId(summary.id);
  }

  async function close(): Promise<void> {
    setId(undefined);
    // What the worker is still storing must not come after this.
    await worker.clear();
    if (opened?.step) await dropImport(db, opened.summary.id).catch(fail);
    setOpened(undefined);
  }

  return { opened, isResuming: id !== undefined && !opened, problem, open, resume: setId, goTo, close };
}
