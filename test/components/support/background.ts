// The real background, in this process, on a stand-in for IndexedDB and against a real mock.
import { onTestFinished, vi } from 'vitest';
import { answerCommand } from '../../../entrypoints/background/presses.ts';
import { startBackground } from '../../../entrypoints/background/start.ts';
import { send } from '../../../lib/messages.ts';
import { load } from '../../support/loaders.ts';
import { startServer } from '../../support/server.ts';
import { chrome } from './browser.ts';

let skipped = 0;
const realNow = Date.now;
Date.now = () => realNow() + skipped;

const starting = startBackground(load);
chrome.onMessage = (message, sender) => answerCommand(starting, message, sender);
const { db, engine, wake } = await starting;

export { db };
export let server = undefined;

/** Starts this test's mock. The browser tests use the other dialect. */
export async function serve(options = {}) {
  server = await startServer({ dialect: 'documented', ...options });
}

export const serveDemo = (options = {}) => serve({ scenario: 'demo', ...options });

/** Resolves when the background has nothing left to do until some later time. */
export const idle = () => engine.idle();

/** Connects a token, waits for its lists, and clears the mock's log. Gives the connection's id. */
export async function connect(token = 'user-token') {
  const connectionId = await send('connection.addToken', { server: server.url, token });
  await idle();
  await server.control('DELETE', 'log');
  return connectionId;
}

/** Moves the device's and the mock's clock on, and fires the alarm. */
export async function passTime(time) {
  await idle();
  skipped += time;
  await wake();
}

/** Every record of one store, or of all. */
export async function stored(store?) {
  const names = store ? [store] : [...db.objectStoreNames];
  return (await Promise.all(names.map((name) => db.getAll(name)))).flat();
}

const held = new Set();

/** Keeps requests to `path` from leaving, after the first `skip`, until they are let go. */
export function holdRequests(path, skip = 0) {
  const realFetch = globalThis.fetch;
  const waiting = [];
  let passing = skip;
  const spy = vi.spyOn(globalThis, 'fetch').mockImplementation(async (url, init) => {
    if (String(url).includes(path) && passing-- <= 0) await new Promise((resolve) => waiting.push(resolve));
    return realFetch(url, init);
  });
  /** Lets the next `count` go, whether they are waiting or yet to come. */
  function release(count = Number.POSITIVE_INFINITY) {
    const going = waiting.splice(0, count);
    passing = count - going.length;
    for (const go of going) go();
  }
  held.add(release);
  onTestFinished(() => spy.mockRestore());
  function letLaterPass() {
    passing = Number.POSITIVE_INFINITY;
  }
  return { release, letLaterPass, count: () => waiting.length };
}

export async function resetBackground() {
  for (const release of held) release();
  held.clear();
  await server?.control('DELETE', 'faults');
  for (const { id } of await stored('connections')) await engine.signOut(id);
  await idle();
  await Promise.all([...db.objectStoreNames].map((name) => db.clear(name)));
  await server?.close();
  server = undefined;
  // Node stamps its `Date` header from the real clock, so the next test would begin with a server that is behind.
  skipped = 0;
  await wake();
}
