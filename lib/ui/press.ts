import { problemOf } from '../blocks/problem.ts';
import { browser } from '../browser.ts';
import { deliver, type Payload, type Result, type ScreenCommands } from '../messages.ts';

/** Begins the key of each press that waits in session storage, which no content script can reach. */
export const PRESS_PREFIX = 'press ';

/**
 * As `send`, for what must be done even if the page closes at once. Browsers drop a message whose sender has gone before
 * the background has woken, but they do deliver a change of storage, so a copy goes that way.
 */
export async function press<Type extends keyof ScreenCommands>(
  type: Type,
  payload: Payload<Type>,
): Promise<Result<Type>> {
  const key = `${PRESS_PREFIX}${Date.now()} ${crypto.randomUUID()}`;
  const { session } = browser.storage;
  // The message alone will do while the page stays open.
  session.set({ [key]: { type, payload } }).catch(() => undefined);
  const ask = (): Promise<Result<Type>> => deliver({ type, payload, key });
  try {
    // A message that meets the background as it stops is lost, and is sent once more.
    return await ask().catch((error: unknown) => (problemOf(error).code === 'stopped' ? ask() : Promise.reject(error)));
  } catch (error) {
    // The user is told that it failed, so it must not be done later.
    await session.remove(key);
    throw error;
  }
}
