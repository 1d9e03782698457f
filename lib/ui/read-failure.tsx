import type { VNode } from 'preact';
import { useLayoutEffect, useState } from 'preact/hooks';
import type { Problem } from '../blocks/problem.ts';
import { formatProblem } from './format.ts';
import { t } from './strings.ts';

type Retry = () => unknown;

const failures = new Map<Retry, Problem>();
const watchers = new Set<() => void>();

/** Records that a read has failed, or without a problem that it no longer does. */
export function trackFailure(retry: Retry, problem: Problem | undefined): void {
  if (problem) failures.set(retry, problem);
  else if (!failures.delete(retry)) return;
  for (const watcher of watchers) watcher();
}

/** One notice for all of a page's failed reads, which mostly fail together. */
export function ReadFailure(): VNode | null {
  const [problem, setProblem] = useState<Problem>();
  useLayoutEffect(() => {
    const update = (): void => setProblem([...failures.values()][0]);
    update();
    watchers.add(update);
    return () => void watchers.delete(update);
  }, []);
  if (!problem) return null;

  function retryAll(): void {
    for (const retry of [...failures.keys()]) retry();
  }
  return (
    <div class="notice read-failure" data-tone="problem">
      <p role="alert">{t('readFailed', { problem: formatProblem(problem) })}</p>
      <div>
        <button type="button" onClick={retryAll}>
          {t('readAgain')}
        </button>
      </div>
    </div>
  );
}
