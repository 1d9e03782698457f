import assert from 'node:assert/strict';
import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { click, waitForText } from '../browser/support/page.ts';
import { exactly, interleave, limit, ratio } from './figures.ts';
import { bundle, openBrowser, pause, scratchFolder, spawnMock, waitForSync } from './rig.ts';

const OPENS = 21;
const CLICKS = 11;
const BUSY = 2000;

/** Runs in the page. */
function keepBusy(time) {
  const end = performance.now() + time;
  while (performance.now() < end);
}

async function writeOneLinePopup(folder) {
  const manifest = {
    manifest_version: 3,
    name: 'One line',
    version: '1',
    action: { default_popup: 'popup.html' },
    background: { service_worker: 'worker.js' },
  };
  await writeFile(join(folder, 'manifest.json'), JSON.stringify(manifest));
  // A worker keeps its process as warm as Palisade's.
  await writeFile(join(folder, 'worker.js'), '');
  await writeFile(join(folder, 'popup.html'), '<!doctype html><script type="module" src="popup.js"></script><body>');
  await writeFile(join(folder, 'popup.js'), await bundle('baselines/one-line-popup.ts', 'popup'));
}

/** From the start of the popup's navigation to its first paint with content, which must already say `expected`. */
async function openTime(chromium, page, extension, expected, isBusy = false) {
  await pause(300);
  const busy = isBusy && page.evaluate(keepBusy, BUSY);
  if (busy) await pause(50);
  const opening = chromium.browser.waitForTarget(
    (target) => target.url() === `chrome-extension://${extension.id}/popup.html`,
  );
  await page.triggerExtensionAction(extension);
  const target = await opening;
  // Attaching the debugger costs time of its own, so the popup is left alone until it has painted.
  await pause(600);
  const popup = await target.asPage();
  const { time, text } = await popup.evaluate(
    () =>
      new Promise((resolve) => {
        new PerformanceObserver((list) => {
          const [paint] = list.getEntriesByName('first-contentful-paint');
          if (paint) resolve({ time: paint.startTime, text: document.body.textContent });
        }).observe({ type: 'paint', buffered: true });
      }),
  );
  assert(text.includes(expected), `The popup says: ${text}`);
  await popup.close();
  await busy;
  return time;
}

async function setUp(stack, blocks) {
  const mock = stack.use(await spawnMock('--scenario', 'demo', '--no-rate-limit'));
  const chromium = stack.use(await openBrowser());
  await mock.control('generate', { kind: 'domain', count: blocks - 1 });
  await fetch(`${mock.url}/api/v1/domain_blocks?domain=noisy.localhost`, {
    method: 'POST',
    headers: { Authorization: 'Bearer user-token' },
  });
  const manager = await chromium.connect(mock.url, 'user-token');
  await waitForSync(manager, 'domain');
  await manager.close();
  return { mock, chromium, page: await chromium.openPage(`http://noisy.localhost:${mock.port}/@troll`) };
}

export async function popup() {
  await using stack = new AsyncDisposableStack();
  await using folder = await scratchFolder();
  await writeOneLinePopup(folder.path);
  const [many, few] = [await setUp(stack, 100_000), await setUp(stack, 100)];
  const oneLine = await many.chromium.browser.installExtension(folder.path);
  await pause(5000);

  const ours =
    ({ chromium, page }) =>
    () =>
      openTime(chromium, page, chromium.extension, 'Unblock noisy.localhost');
  const [withMany, withFew, baseline, overBusy, baselineOverBusy] = await interleave(OPENS, [
    ours(many),
    ours(few),
    () => openTime(many.chromium, many.page, oneLine, 'One line'),
    () => openTime(many.chromium, many.page, many.chromium.extension, 'Unblock noisy.localhost', true),
    () => openTime(many.chromium, many.page, oneLine, 'One line', true),
  ]);
  const work = 'Popup shows the right buttons, 100,000 blocks cached';
  return [
    ratio(work, withMany, { name: 'one-line popup', values: baseline }, 'ms', { most: 1.3 }),
    ratio(work, withMany, { name: '100 blocks', values: withFew }, 'ms', { most: 1 }),
    ratio('The same, over a busy page', overBusy, { name: 'one-line popup', values: baselineOverBusy }, 'ms', {
      most: 1.3,
    }),
  ];
}

/** From the click's own timestamp to the write's arrival at the mock, on the same clock. */
export async function timeClick({ chromium, mock, page }, target) {
  const popup = await chromium.openPopup(page);
  await waitForText(popup, `Block ${target}`);
  await popup.evaluate(() =>
    addEventListener(
      'click',
      (event) => (window.clickedAt ??= Date.now() - (performance.now() - event.timeStamp)),
      true,
    ),
  );
  // As long as a person takes to reach the button.
  await pause(500);
  await mock.control('log', undefined, 'DELETE');
  await click(popup, `Block ${target}`, 'button');
  await pause(300);
  await waitForText(popup, `Blocked ${target}`);
  const writes = (await mock.control('log')).filter(
    ({ method, path }) => method === 'POST' && !path.includes('/admin/'),
  );
  const time = writes[0].at - (await popup.evaluate(() => window.clickedAt));
  await click(popup, 'Undo', 'button');
  await waitForText(popup, `Unblocked ${target}`);
  return { time, writes: writes.length };
}

export async function clicks() {
  await using mock = await spawnMock('--scenario', 'demo', '--no-rate-limit');
  await using chromium = await openBrowser();
  await (await chromium.connect(mock.url, 'user-token')).close();
  const page = await chromium.openPage(`http://noisy.localhost:${mock.port}/@troll`);

  const blocking = (target) => () => timeClick({ chromium, mock, page }, target);
  const samples = await interleave(CLICKS, [blocking('noisy.localhost'), blocking('troll@noisy.localhost')]);
  return ['domain', 'known author'].flatMap((name, index) => [
    limit(
      `Click until the write reaches the server: ${name}`,
      samples[index].map(({ time }) => time),
      'ms',
      30,
    ),
    exactly(`Writes for one click: ${name}`, Math.max(...samples[index].map(({ writes }) => writes)), 1),
  ]);
}
