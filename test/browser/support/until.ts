import { setTimeout as sleep } from 'node:timers/promises';

export const PATIENCE_MS = 15_000;

/** Asks until the answer is truthy. `what` completes "Timed out waiting for …". */
export async function until<T>(
  what: string | (() => string),
  ask: () => Promise<T> | T,
  timeout = PATIENCE_MS,
): Promise<NonNullable<Exclude<T, false>>> {
  const deadline = Date.now() + timeout;
  let cause: unknown;
  do {
    try {
      const answer = await ask();
      if (answer) return answer as NonNullable<Exclude<T, false>>;
    } catch (error) {
      // A page that is navigating cannot answer yet.
      cause = error;
    }
    await sleep(50);
  } while (Date.now() < deadline);
  throw new Error(`Timed out waiting for ${typeof what === 'string' ? what : what()}`, { cause });
}
