import { useLayoutEffect, useMemo, useRef, useState } from 'preact/hooks';
import { type Problem, problemOf } from '../blocks/problem.ts';

export interface Task {
  isBusy: boolean;
  problem?: Problem;
  /** Runs `work` unless earlier work is still running, and keeps its failure for showing. */
  run(work: () => Promise<unknown>): Promise<void>;
  /** Forgets the last failure. */
  reset(): void;
}

export function useTask(): Task {
  const [state, setState] = useState<Pick<Task, 'isBusy' | 'problem'>>({ isBusy: false });
  const isRunning = useRef(false);
  async function run(work: () => Promise<unknown>): Promise<void> {
    if (isRunning.current) return;
    isRunning.current = true;
    setState({ isBusy: true });
    const problem = await new Promise((resolve) => resolve(work())).then(() => undefined, problemOf);
    isRunning.current = false;
    setState({ isBusy: false, problem });
  }
  return { ...state, run, reset: () => setState({ isBusy: isRunning.current }) };
}

/** A form's handler, which keeps the browser from loading a page. */
export function submitting(act: () => unknown): (event: Event) => void {
  return (event) => {
    event.preventDefault();
    act();
  };
}

/** A click can change what lies under the pointer, so the second half of a double click must not act on it. */
export function singleClick(act: () => void): (event: MouseEvent) => void {
  return (event) => {
    if (event.detail <= 1) act();
  };
}

/** The result of `compute` for exactly these inputs: undefined while it is being worked out. Not for the database. */
export function useComputed<Value>(compute: () => Promise<Value>, inputs: unknown[]): Value | undefined {
  const pending = useMemo(compute, inputs);
  const [result, setResult] = useState<{ of: Promise<Value>; value: Value }>();
  useLayoutEffect(() => {
    let isLive = true;
    void pending.then((value) => isLive && setResult({ of: pending, value }));
    return () => {
      isLive = false;
    };
  }, [pending]);
  return result?.of === pending ? result.value : undefined;
}
