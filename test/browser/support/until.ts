import { setTimeout as sleep } from 'node:timers/promises';

export const PATIENCE_MS = 30_000;

/** Asks until the answer is truthy. `what` completes "Timed out waiting for …". */
export async function until<T>(
  what: string | (() => string),
  ask: () => Promise<T> | T,
  timeout = PATIENCE_MS,
): Promise<NonNullable<Exclude<T, false>>> {
  const start = Date.now();
  let cause: unknown;
  do {
    try {
      const answer = await ask();
      if (answer) return answer as NonNullable<Exclude<T, false>>;
    } catch (error) {
      // A page that is navigating cannot answer yet.
      cause = error;
    }
    // Asking often through a long wait would take the processor from the work that is waited for.
    await sleep(Math.min(25 + (Date.now() - start) / 20, 250));
  } while (Date.now() - start < timeout);
  throw new Error(`Timed out waiting for ${typeof what === 'string' ? what : what()}`, { cause });
}
