import assert from 'node:assert/strict';
import { writeOneLinePopup } from './baselines/bare-extension.ts';
import { interleave, ratio } from './figures.ts';
import { openBrowser, openPopupOf, pause, scratchFolder, spawnMock, waitForSync } from './rig.ts';

const OPENS = 21;
const BUSY = 2000;

/** Runs in the page. */
function keepBusy(time) {
  const end = performance.now() + time;
  while (performance.now() < end);
}

/** From the start of the popup's navigation to its first paint with content, which must already say `expected`. */
async function openTime(chromium, page, extension, expected, isBusy = false) {
  await pause(300);
  const busy = isBusy && page.evaluate(keepBusy, BUSY);
  if (busy) await pause(50);
  const target = await openPopupOf(chromium, extension, page);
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
  const { chromium, page } = await setUp(stack, 100_000);
  const oneLine = await chromium.browser.installExtension(folder.path);
  await pause(5000);

  const [ours, baseline, overBusy, baselineOverBusy] = await interleave(OPENS, [
    () => openTime(chromium, page, chromium.extension, 'Unblock noisy.localhost'),
    () => openTime(chromium, page, oneLine, 'One line'),
    () => openTime(chromium, page, chromium.extension, 'Unblock noisy.localhost', true),
    () => openTime(chromium, page, oneLine, 'One line', true),
  ]);
  const compare = (work, samples, values) =>
    ratio(work, samples, { name: 'one-line popup', values }, 'ms', { most: 1.3 });
  return [
    compare('Popup shows the right buttons, 100,000 blocks cached', ours, baseline),
    compare('The same, over a busy page', overBusy, baselineOverBusy),
  ];
}
