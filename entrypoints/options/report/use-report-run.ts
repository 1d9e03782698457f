import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import type { Problem } from '../../../lib/blocks/problem.ts';
import { sendInTurn } from '../../../lib/features/reports/batch.ts';

export interface ReportRun {
  /** Absent until the user has sent some. */
  state?: 'sending' | 'ended';
  waitsUntil?: number;
  /** What stopped it. */
  problem?: Problem;
  /** By action. */
  refusals: ReadonlyMap<string, Problem>;
  start(reports: Parameters<typeof sendInTurn>[0]): void;
  stop(): void;
}

/** Sends reports for as long as the screen is open. `reread` resolves once the screen shows what has left. */
export function useReportRun(reread: () => Promise<void>): ReportRun {
  const [run, setRun] = useState<Omit<ReportRun, 'start' | 'stop'>>({ refusals: new Map() });
  const stopping = useRef<AbortController>(undefined);
  const stop = (): void => stopping.current?.abort();
  useLayoutEffect(() => stop, []);

  async function start(reports: Parameters<typeof sendInTurn>[0]): Promise<void> {
    stopping.current = new AbortController();
    setRun({ state: 'sending', refusals: new Map() });
    const problem = await sendInTurn(reports, {
      signal: stopping.current.signal,
      onRefused: (actionId, refusal) =>
        setRun((was) => ({ ...was, refusals: new Map(was.refusals).set(actionId, refusal) })),
      onWait: (waitsUntil) => setRun((was) => ({ ...was, waitsUntil })),
    });
    await reread();
    setRun(({ refusals }) => ({ state: 'ended', refusals, problem }));
  }

  return { ...run, start: (reports) => void start(reports), stop };
}
