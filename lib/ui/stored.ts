import { useLayoutEffect, useMemo, useRef, useState } from 'preact/hooks';
import { type Problem, problemOf } from '../blocks/problem.ts';
import { type AppState, readAppState } from '../store/app-state.ts';
import { type Change, onChanges } from '../store/changes.ts';
import { trackFailure } from './read-failure.tsx';

/** A failed read keeps the last value for the same inputs, if there was one. */
export type Stored<Value> =
  | { status: 'loading'; value?: undefined }
  | { status: 'ready'; value: Value }
  | { status: 'failed'; value?: Value; problem: Problem };

export interface Reading<Value> {
  /** What has changed since the last read began. */
  changes: Change[];
  /** Paints a first part of a long read. */
  show(part: Value): void;
  signal: AbortSignal;
}

interface Options<Value> {
  /** The changes that call for a new read. By default, all. */
  when?(change: Change): boolean;
  /** Values that call for a new read of the same thing, which stays on screen meanwhile. */
  rereadOn?: unknown[];
  /** A value that was already read for these inputs. */
  initial?: Value;
}

export const aboutQueue = ({ about }: Change): boolean => about !== 'list';
export const aboutSubscriptions = ({ about }: Change): boolean => about === 'subscriptions';
export const aboutEvidence = ({ about }: Change): boolean => about === 'evidence';
export const aboutConnections = ({ about }: Change): boolean => about === 'connections';
export const never = (): boolean => false;

/**
 * How every screen reads the database. `inputs` say what is read: when they change it is loading again, and never gives
 * what it read for others. A failure is also shown by the page's `ReadFailure`.
 */
export function useStored<Value>(
  read: (reading: Reading<Value>) => Promise<Value>,
  inputs: unknown[],
  { when = () => true, rereadOn = [], initial }: Options<Value> = {},
): Stored<Value> & { reread(): Promise<void> } {
  const latest = useRef({ read, when });
  latest.current = { read, when };
  const [, setPainted] = useState<Stored<Value>>();

  const reader = useMemo(() => {
    const lifetime = new AbortController();
    const { signal } = lifetime;
    let stored: Stored<Value> = initial === undefined ? { status: 'loading' } : { status: 'ready', value: initial };
    let due: Change[] | undefined;
    let reading: Promise<void> | undefined;

    function set(next: Stored<Value>): void {
      if (signal.aborted) return;
      stored = next;
      setPainted(next);
      trackFailure(refresh, next.status === 'failed' ? next.problem : undefined);
    }
    const show = (value: Value): void => set({ status: 'ready', value });

    // Async, so that a read which throws at once still ends after `reading` has been set.
    const readLatest = async (changes: Change[]): Promise<Value> => latest.current.read({ changes, show, signal });

    function refresh(changed: Change[] = []): Promise<void> {
      due = [...(due ?? []), ...changed];
      if (!signal.aborted) reading ??= readWhileDue();
      return reading ?? Promise.resolve();
    }

    async function readWhileDue(): Promise<void> {
      while (due && !signal.aborted) {
        const changes = due;
        due = undefined;
        try {
          show(await readLatest(changes));
        } catch (error) {
          set({ status: 'failed', value: stored.value, problem: problemOf(error) });
        }
      }
      reading = undefined;
    }

    function listen(): () => void {
      const stop = onChanges((changes) => {
        if (changes.some((one) => one.about === 'everything' || latest.current.when(one))) void refresh(changes);
      });
      return () => {
        stop();
        lifetime.abort();
        trackFailure(refresh, undefined);
      };
    }
    return { listen, refresh, get: () => stored };
  }, inputs);

  // An ordinary effect would wait for a paint.
  useLayoutEffect(reader.listen, [reader]);
  useLayoutEffect(() => void reader.refresh(), [reader, ...rereadOn]);
  return { ...reader.get(), reread: reader.refresh };
}

export function useAppState(initial: AppState): AppState {
  return useStored(() => readAppState(initial.db), [], { when: aboutConnections, initial }).value ?? initial;
}
