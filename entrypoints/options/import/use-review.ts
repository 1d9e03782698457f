import { useEffect, useState } from 'preact/hooks';
import { type Problem, problemOf } from '../../../lib/blocks/problem.ts';
import type { Query, ReviewView, Wish } from '../../../lib/engine/imports/review.ts';
import { send } from '../../../lib/messages.ts';
import type { Desk } from './desk.ts';

export interface Preparation {
  stage: 'syncing' | 'comparing' | 'surveying' | 'ready' | 'failed';
  /** The review then rests on the copy kept on this device. */
  syncProblem?: Problem;
  /** Every loss of follows is then unknown. */
  surveyProblem?: Problem;
  problem?: Problem;
}

/** Yields before each task for the worker, so that an abandoned review can stop there. */
async function* prepare(desk: Desk, wish: Wish): AsyncGenerator<Preparation> {
  const list = { connectionId: wish.connection.id, kind: wish.kind };
  const syncProblem = (await send('connection.sync', { ...list, depth: 'full' }).catch(problemOf)) ?? undefined;
  yield { stage: 'comparing' };
  const lines = await desk.run('beginReview', wish);
  yield { stage: 'surveying' };
  const losses = lines ? await send('follows.survey', { ...list, lines }).catch(problemOf) : [];
  yield { stage: 'comparing' };
  if (Array.isArray(losses)) await desk.run('setLosses', list.connectionId, losses);
  yield { stage: 'ready', syncProblem, surveyProblem: Array.isArray(losses) ? undefined : losses };
}

/** Reads the server's list afresh, compares, and counts the follows at stake. */
export function usePreparation(desk: Desk, wish: Wish): Preparation {
  const [preparation, setPreparation] = useState<Preparation>({ stage: 'syncing' });
  useEffect(() => {
    let isLive = true;
    async function follow(): Promise<void> {
      for await (const step of prepare(desk, wish)) {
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
  /** Ticks that the worker has not yet answered. */
  pending: ReadonlyMap<string | Query, boolean>;
  problem?: Problem;
  tick(which: string | Query, ticked: boolean): void;
}

export function useView(desk: Desk, connectionId: string, query: Query): Viewing {
  const [ticks, setTicks] = useState<[string | Query, boolean][]>([]);
  const [answer, setAnswer] = useState<{ view?: ReviewView; shown: Query; ticks: number }>({ shown: query, ticks: 0 });
  const [problem, setProblem] = useState<Problem>();
  const fail = (error: unknown): void => setProblem(problemOf(error));

  useEffect(() => {
    let isLatest = true;
    desk
      .run('view', connectionId, query)
      .then((view) => isLatest && setAnswer({ view, shown: query, ticks: ticks.length }), fail);
    return () => {
      isLatest = false;
    };
  }, [query, ticks]);

  function tick(which: string | Query, ticked: boolean): void {
    desk.run('tick', connectionId, which, ticked).catch(fail);
    setTicks((earlier) => [...earlier, [which, ticked]]);
  }
  return { view: answer.view, shown: answer.shown, pending: new Map(ticks.slice(answer.ticks)), problem, tick };
}
