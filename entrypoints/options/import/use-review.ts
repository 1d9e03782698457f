import { useEffect, useLayoutEffect, useRef, useState } from 'preact/hooks';
import type { Severity } from '../../../lib/blocks/model.ts';
import { type Problem, problemOf } from '../../../lib/blocks/problem.ts';
import type { Query } from '../../../lib/features/review/query.ts';
import type { Losses, ReviewOptions, ReviewView, RowSelection } from '../../../lib/features/review/review.ts';
import { send } from '../../../lib/messages.ts';
import type { ListWorker } from '../worker/client.ts';

/** Counts can come faster than anyone reads, and faster than a long review is worked out. */
const LEAST_REFRESH_PAUSE = 200;
const PAUSE_PER_WORK = 3;
/** A message is copied on the page's thread, which a whole long list would hold up. */
const SURVEYED_AT_ONCE = 10_000;

export interface Preparation {
  stage: 'syncing' | 'comparing' | 'surveying' | 'ready' | 'failed';
  /** The review then rests on the copy kept on this device. */
  syncProblem?: Problem;
  /** Every loss of follows is then unknown. */
  surveyProblem?: Problem;
  problem?: Problem;
}

async function survey({ connection, kind }: ReviewOptions, texts: string[]): Promise<Losses | Problem | undefined> {
  if (texts.length === 0) return undefined;
  const since = Date.now();
  const losses: Losses = [];
  for (const [index, lines] of texts.entries()) {
    const found = await send('follows.survey', { connectionId: connection.id, kind, lines, since }).catch(problemOf);
    if (!Array.isArray(found)) return found;
    for (const [line, loss] of found) losses.push([index * SURVEYED_AT_ONCE + line, loss]);
  }
  return losses;
}

/** Yields before each task for the worker, so that an abandoned review can stop there. */
async function* prepare(worker: ListWorker, options: ReviewOptions): AsyncGenerator<Preparation> {
  const list = { connectionId: options.connection.id, kind: options.kind };
  const syncProblem = (await send('connection.sync', { ...list, depth: 'full' }).catch(problemOf)) ?? undefined;
  yield { stage: 'comparing' };
  await worker.run('beginReview', options);
  yield { stage: 'comparing' };
  const texts = await worker.run('toSurvey', list.connectionId, SURVEYED_AT_ONCE);
  yield { stage: 'surveying' };
  const losses = await survey(options, texts);
  yield { stage: 'comparing' };
  if (Array.isArray(losses)) await worker.run('setLosses', list.connectionId, losses);
  yield { stage: 'ready', syncProblem, surveyProblem: Array.isArray(losses) ? undefined : losses };
}

/** Reads the server's list afresh, compares, and counts the follows at stake. */
export function usePreparation(worker: ListWorker, options: ReviewOptions): Preparation {
  const [preparation, setPreparation] = useState<Preparation>({ stage: 'syncing' });
  useEffect(() => {
    let isLive = true;
    async function follow(): Promise<void> {
      for await (const step of prepare(worker, options)) {
        // The worker may by now hold a later review of this connection.
        if (!isLive) return;
        setPreparation(step);
      }
    }
    follow().catch((error: unknown) => setPreparation({ stage: 'failed', problem: problemOf(error) }));
    return () => {
      isLive = false;
    };
  }, []);
  return preparation;
}

export interface Viewing {
  view?: ReviewView;
  /** The query that `view` answers. */
  shown: Query;
  /** The worker has answered every change of the user's. */
  isSettled: boolean;
  /** Ticks that it has not yet answered. */
  pending: ReadonlyMap<string | Query, boolean>;
  problem?: Problem;
  tick(which: string | Query, ticked: boolean): void;
  /** Without a severity, the rows go back to their list's. */
  setSeverity(which: RowSelection, severity: Severity | undefined, signal: AbortSignal): Promise<void>;
  /** Shows, before long, what has changed in the worker. */
  refresh(): void;
}

/** One change of the user's: a tick, or something else. */
type Edit = [which: string | Query, ticked: boolean] | undefined;

/** While `isHeld`, the rows on screen keep their places, though counts move them into or out of the filter. */
export function useView(worker: ListWorker, options: ReviewOptions, query: Query, isHeld: boolean): Viewing {
  const connectionId = options.connection.id;
  const [edits, setEdits] = useState<Edit[]>([]);
  const [refreshes, setRefreshes] = useState(0);
  const [answer, setAnswer] = useState<{ view?: ReviewView; shown: Query; edits: number }>({ shown: query, edits: 0 });
  const [problem, setProblem] = useState<Problem>();
  const pacing = useRef({ lastTook: 0, isDue: false }).current;
  const fail = (error: unknown): void => setProblem(problemOf(error));

  useLayoutEffect(() => {
    let isLatest = true;
    const held = isHeld && answer.shown === query ? answer.view?.rows.map(({ target }) => target) : undefined;
    const askedAt = performance.now();
    worker.run('view', connectionId, query, held).then((view) => {
      pacing.lastTook = performance.now() - askedAt;
      if (isLatest) setAnswer({ view, shown: query, edits: edits.length });
    }, fail);
    return () => {
      isLatest = false;
    };
  }, [query, edits, refreshes, isHeld]);

  function tick(which: string | Query, ticked: boolean): void {
    worker.run('tick', connectionId, which, ticked).catch(fail);
    setEdits((earlier) => [...earlier, [which, ticked]]);
  }

  async function setSeverity(which: RowSelection, severity: Severity | undefined, signal: AbortSignal): Promise<void> {
    // If this fails, the new suspensions say that the user's follows could not be counted.
    const losses =
      severity && (await survey(options, await worker.run('toSurvey', connectionId, SURVEYED_AT_ONCE, severity)));
    if (signal.aborted) return;
    if (Array.isArray(losses)) worker.run('setLosses', connectionId, losses).catch(fail);
    worker.run('setSeverity', connectionId, which, severity).catch(fail);
    setEdits((earlier) => [...earlier, undefined]);
  }

  function refresh(): void {
    if (pacing.isDue) return;
    pacing.isDue = true;
    const show = (): void => {
      pacing.isDue = false;
      setRefreshes((count) => count + 1);
    };
    setTimeout(show, Math.max(LEAST_REFRESH_PAUSE, PAUSE_PER_WORK * pacing.lastTook));
  }

  const unanswered = edits.slice(answer.edits);
  const pending = new Map(unanswered.filter((edit) => edit !== undefined));
  const { view, shown } = answer;
  return { view, shown, isSettled: unanswered.length === 0, pending, problem, tick, setSeverity, refresh };
}
