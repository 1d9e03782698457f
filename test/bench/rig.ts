import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempDisposable } from 'node:fs/promises';
import { createServer } from 'node:http';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { build } from 'vite';
import { ROOT } from '../../scripts/programs.ts';
import { launchChromium } from '../browser/support/chromium.ts';

/** Runs a server in a process of its own, until it has printed its address. */
async function spawnServer(script, args = []) {
  const child = spawn(process.execPath, [join(ROOT, script), ...args], { stdio: ['ignore', 'pipe', 'inherit'] });
  const exited = once(child, 'exit');
  const [banner] = await Promise.race([once(child.stdout, 'data'), exited]);
  const url = /http:\/\/[\d.:]+/.exec(String(banner))?.[0];
  assert(url, `${script} did not start`);
  return {
    url,
    port: Number(new URL(url).port),
    async control(route, body, method = body ? 'POST' : 'GET') {
      const headers = { 'Content-Type': 'application/json' };
      const response = await fetch(`${url}/__mock/${route}`, { method, headers, body: JSON.stringify(body) });
      assert(response.ok, `/__mock/${route} gave ${response.status}`);
      return response.json();
    },
    async [Symbol.asyncDispose]() {
      child.kill();
      await exited;
    },
  };
}

/** The built mock, as the package ships it. */
export function spawnMock(...flags) {
  return spawnServer('dist/cli.js', ['--port', '0', '--quiet', ...flags]);
}

export async function openBrowser() {
  const chromium = await launchChromium();
  return Object.assign(chromium, { [Symbol.asyncDispose]: () => chromium.close() });
}

/** Presses an extension's toolbar button. The debugger is not yet attached to the target that this gives. */
export async function openPopupOf(chromium, extension, page) {
  const address = `chrome-extension://${extension.id}/popup.html`;
  const opening = chromium.browser.waitForTarget((target) => target.url() === address);
  await page.triggerExtensionAction(extension);
  return opening;
}

/** Serves one page at every path. */
export async function servePage(html) {
  const server = createServer((_request, response) =>
    response.setHeader('Content-Type', 'text/html; charset=utf-8').end(html),
  );
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return { port: server.address().port, [Symbol.dispose]: () => server.close().closeAllConnections() };
}

/** One of this folder's modules as a minified script, with its exports under `name`. */
export async function bundle(file, name) {
  const lib = { entry: join(import.meta.dirname, file), name, formats: ['iife'] };
  const [{ output }] = await build({ configFile: false, logLevel: 'silent', build: { write: false, lib } });
  return output[0].code;
}

export async function command(page, type, payload) {
  const reply = await page.evaluate((message) => chrome.runtime.sendMessage(message), { type, payload });
  assert(reply.ok, `${type}: ${JSON.stringify(reply.problem)}`);
  return reply.value;
}

/** Waits until a store has a record with these values, one of them `present`. Gives it, and when it was seen. */
function waitForRecord(page, store, values, present) {
  return page.evaluate(
    async (name, wanted, field) => {
      const done = (request) =>
        new Promise((resolve) => request.addEventListener('success', () => resolve(request.result)));
      const db = await done(indexedDB.open('palisade'));
      for (;;) {
        const records = await done(db.transaction(name).objectStore(name).getAll());
        const record = records.find(
          (each) => Object.entries(wanted).every(([key, value]) => each[key] === value) && each[field] !== undefined,
        );
        if (record) return { record, at: Date.now() };
        await new Promise((resolve) => setTimeout(resolve, 25));
      }
    },
    store,
    values,
    present,
  );
}

export function waitForSync(page, kind) {
  return waitForRecord(page, 'syncs', { kind }, 'completedAt');
}

export const pause = (time) => new Promise((resolve) => setTimeout(resolve, time));

export function scratchFolder() {
  return mkdtempDisposable(join(tmpdir(), 'palisade-bench-'));
}

/** The debugger holds up each worker's start and slows its script, which a user never meets. */
export async function keepDebuggerOffWorkers({ browser }) {
  browser.removeAllListeners('targetcreated');
  const filter = [...['page', 'service_worker'].map((type) => ({ type, exclude: true })), {}];
  const connection = (await browser.target().createCDPSession()).connection();
  await connection.send('Target.setAutoAttach', {
    autoAttach: true,
    waitForDebuggerOnStart: true,
    flatten: true,
    filter,
  });
  for (const target of browser.targets())
    if (target.type() === 'service_worker') await (await target.worker())?.close();
}

/** Stops the background of a popup's extension, as Chromium does when it is idle. */
export async function putToSleep(popup) {
  const client = popup._client();
  await client.send('Target.setAutoAttach', { autoAttach: false, waitForDebuggerOnStart: false });
  await client.send('ServiceWorker.enable');
  await client.send('ServiceWorker.stopAllWorkers');
  await client.send('ServiceWorker.disable');
  // Stopping leaves work behind, which must not fall on the click.
  await pause(500);
  const awake = await popup.evaluate(() => chrome.runtime.getContexts({ contextTypes: ['BACKGROUND'] }));
  assert(awake.length === 0, 'The background is awake.');
}
