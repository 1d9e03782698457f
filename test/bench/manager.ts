import { fill, find, waitForNoText, waitForText } from '../browser/support/page.ts';
import { ceiling, interleave, LONGEST_FREEZE } from './figures.ts';
import { openBrowser, pause, spawnMock, waitForSync } from './rig.ts';

/** Runs before the page's own scripts. A task queued from a frame callback runs once that frame is painted. */
function watchPaints() {
  const afterPaint = (then) => requestAnimationFrame(() => setTimeout(then));
  window.keystrokes = [];
  addEventListener('keydown', ({ timeStamp }) =>
    addEventListener('input', () => afterPaint(() => keystrokes.push(performance.now() - timeStamp)), { once: true }),
  );
}

/** The search across lists answers after the key itself is painted, so it is timed until it is no longer busy. */
function timeAnswers() {
  const status = document.querySelector('.verdict');
  let pressedAt = 0;
  window.answers = [];
  addEventListener('keydown', ({ timeStamp }) => {
    pressedAt = timeStamp;
  });
  new MutationObserver(() => {
    const since = pressedAt;
    if (status.ariaBusy === 'true') return;
    requestAnimationFrame(() => setTimeout(() => answers.push(performance.now() - since)));
  }).observe(status, { attributeFilter: ['aria-busy'] });
}

async function fillCache(chromium, mock, count) {
  await mock.control('generate', { kind: 'server-domain', count });
  const page = await chromium.connect(mock.url, 'admin-token');
  await waitForSync(page, 'serverDomain');
  await page.close();
}

async function open(chromium, route) {
  // Closing the last page leaves work behind, which must not fall on this one.
  await pause(1000);
  const page = await chromium.openPage('about:blank');
  await page.evaluateOnNewDocument(watchPaints);
  await page.goto(`${chromium.origin}/options.html#/${route}`);
  return page;
}

/** The first seven keys match every row, which is the slow case. */
async function typeName(page, label, answer) {
  await (await find(page, label)).focus();
  await page.keyboard.type('server-4242', { delay: 200 });
  await waitForText(page, answer);
  const keystrokes = await page.evaluate(() => window.answers ?? window.keystrokes);
  await page.close();
  return keystrokes;
}

export async function manager() {
  await using mock = await spawnMock('--dialect', 'current', '--no-rate-limit');
  await using chromium = await openBrowser();
  await fillCache(chromium, mock, 100_000);
  await pause(5000);

  const [visits, searches] = await interleave(7, [
    async () => {
      const page = await open(chromium, 'server-domains');
      await waitForText(page, /100,000 of 100,000(?! so far)/, 60_000);
      return typeName(page, 'Search', '11 of 100,000');
    },
    async () => {
      const page = await open(chromium, 'find');
      await fill(page, 'Who or what', 'server');
      await waitForText(page, '100,000 entries have these words', 60_000);
      await fill(page, 'Who or what', '');
      await waitForNoText(page, 'these words');
      await page.evaluate(timeAnswers);
      return typeName(page, 'Who or what', '11 entries have these words');
    },
  ]);
  return [
    ceiling('A list of 100,000 rows: keystroke until painted', visits.flat(), 'ms', LONGEST_FREEZE),
    ceiling('Find a block, 100,000 rows: keystroke until its answer is painted', searches.flat(), 'ms', LONGEST_FREEZE),
  ];
}
