import { useEffect, useLayoutEffect, useRef, useState } from 'preact/hooks';
import type { Connection } from '../../../lib/blocks/connection.ts';
import { problemOf } from '../../../lib/blocks/problem.ts';
import { Counter, type Halt } from '../../../lib/features/review/counter.ts';
import type { RemoteReview } from '../../../lib/features/review/remote.ts';
import { grantOf } from '../connections/sign-in.ts';
import type { Viewing } from './use-review.ts';

export interface Counting {
  halt?: Halt;
  stop(): void;
  restart(): void;
}

/** Counts members' follows for as long as the review is open and has rows that are due. */
export function useCounting(review: RemoteReview, connection: Connection, { view, refresh }: Viewing): Counting {
  const [halt, setHalt] = useState<Halt>();
  const [counter] = useState(() => new Counter(review, connection, { onHalt: setHalt, onCounts: refresh }));
  const restart = (): void =>
    void counter.restart(connection).catch((error: unknown) => counter.stop(problemOf(error)));

  useLayoutEffect(() => () => counter.close(), [counter]);
  useEffect(() => {
    if (view?.counting.due) counter.run();
  }, [view]);

  const grant = grantOf(connection);
  const lastGrant = useRef(grant);
  useEffect(() => {
    if (lastGrant.current !== grant) restart();
    lastGrant.current = grant;
  }, [grant]);

  return { halt, stop: () => counter.stop(), restart };
}
