import { click, waitForText } from '../browser/support/page.ts';
import { writeBareBlocker } from './baselines/bare-extension.ts';
import { exactly, interleave, ratio } from './figures.ts';
import { openBrowser, openPopupOf, pause, scratchFolder, spawnMock } from './rig.ts';

const CLICKS = 21;

/** From the click's own timestamp to the write's arrival at the mock, on the same clock. */
async function timeButton(popup, mock, target) {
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
  return { time: writes[0].at - (await popup.evaluate(() => window.clickedAt)), writes: writes.length };
}

export async function timeClick({ chromium, mock, page }, target) {
  const popup = await chromium.openPopup(page);
  const sample = await timeButton(popup, mock, target);
  await click(popup, 'Undo', 'button');
  await waitForText(popup, `Unblocked ${target}`);
  return sample;
}

export async function clicks() {
  await using folder = await scratchFolder();
  await using mock = await spawnMock('--scenario', 'demo', '--no-rate-limit');
  await using chromium = await openBrowser();
  await writeBareBlocker(folder.path, mock.url);
  const bare = await chromium.browser.installExtension(folder.path);
  await (await chromium.connect(mock.url, 'user-token')).close();
  const page = await chromium.openPage(`http://noisy.localhost:${mock.port}/@troll`);

  const blocking = (target) => () => timeClick({ chromium, mock, page }, target);
  async function blockingBare() {
    const popup = await (await openPopupOf(chromium, bare, page)).asPage();
    const { time } = await timeButton(popup, mock, 'bare.example');
    await popup.close();
    return time;
  }
  const [values, ...samples] = await interleave(CLICKS, [
    blockingBare,
    blocking('noisy.localhost'),
    blocking('troll@noisy.localhost'),
  ]);
  return ['domain', 'known author'].flatMap((name, index) => [
    ratio(
      `Click until the write reaches the server: ${name}`,
      samples[index].map(({ time }) => time),
      { name: 'bare extension', values },
      'ms',
      { most: 1.5 },
    ),
    exactly(`Writes for one click: ${name}`, Math.max(...samples[index].map(({ writes }) => writes)), 1),
  ]);
}
