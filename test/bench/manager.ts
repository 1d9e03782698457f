import { find, waitForText } from '../browser/support/page.ts';
import { interleave, limit } from './figures.ts';
import { openBrowser, pause, spawnMock, waitForSync } from './rig.ts';

/** Runs before the page's own scripts. A task queued from a frame callback runs once that frame is painted. */
function watchPaints() {
  const afterPaint = (then) => requestAnimationFrame(() => setTimeout(then));
  window.firstRows = new Promise((resolve) => {
    const observer = new MutationObserver(() => {
      if (!document.querySelector('tbody button')) return;
      observer.disconnect();
      afterPaint(() => resolve(performance.now()));
    });
    observer.observe(document, { childList: true, subtree: true });
  });
  window.keystrokes = [];
  addEventListener('keydown', ({ timeStamp }) =>
    addEventListener('input', () => afterPaint(() => keystrokes.push(performance.now() - timeStamp)), { once: true }),
  );
}

export async function manager() {
  await using mock = await spawnMock('--dialect', 'current', '--no-rate-limit');
  await using chromium = await openBrowser();
  await mock.control('generate', { kind: 'server-domain', count: 100_000 });
  const first = await chromium.connect(mock.url, 'admin-token');
  await waitForSync(first, 'serverDomain');
  await first.close();
  await pause(5000);

  const [visits] = await interleave(7, [
    async () => {
      const page = await chromium.openPage('about:blank');
      await page.evaluateOnNewDocument(watchPaints);
      await page.goto(`${chromium.origin}/options.html#/server-domains`);
      const firstRows = await page.evaluate(() => window.firstRows);
      await waitForText(page, /100,000 of 100,000(?! so far)/, 60_000);
      await (await find(page, 'Search')).focus();
      // The first seven keys match every row, which is the slow case.
      await page.keyboard.type('server-4242', { delay: 200 });
      await waitForText(page, '11 of 100,000');
      const keystrokes = await page.evaluate(() => window.keystrokes);
      const heap = (await page.metrics()).JSHeapUsedSize / 1e6;
      await page.close();
      return { firstRows, keystrokes, heap };
    },
  ]);
  return [
    limit(
      'Manager, 100,000 rows: first rows painted',
      visits.map(({ firstRows }) => firstRows),
      'ms',
      300,
    ),
    limit(
      'Manager: keystroke until painted',
      visits.flatMap(({ keystrokes }) => keystrokes),
      'ms',
      50,
    ),
    limit(
      'Manager: heap, garbage included',
      visits.map(({ heap }) => heap),
      'MB',
      150,
    ),
  ];
}
