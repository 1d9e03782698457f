import { writeBareBlocker } from './baselines/bare-extension.ts';
import { measureClick, timeButton } from './clicks.ts';
import { interleave, ratio } from './figures.ts';
import {
  keepDebuggerOffWorkers,
  openBrowser,
  openPopupOf,
  putToSleep,
  scratchFolder,
  spawnMock,
  waitForSync,
} from './rig.ts';

const CLICKS = 21;
const HEADERS = { 'Content-Type': 'application/json', Authorization: 'Bearer user-token' };

export async function sleep() {
  await using mock = await spawnMock('--scenario', 'demo', '--dialect', 'current', '--no-rate-limit');
  await using chromium = await openBrowser();
  await using folder = await scratchFolder();
  await writeBareBlocker(folder.path);
  const bare = await chromium.browser.installExtension(folder.path);
  const manager = await chromium.connect(mock.url, 'user-token');
  await waitForSync(manager, 'domain');
  await manager.close();
  const page = await chromium.openPage(`http://noisy.localhost:${mock.port}/@troll`);

  await keepDebuggerOffWorkers(chromium);

  /** Palisade's click, and then a bare extension's, which makes the very requests that Palisade has just made. */
  function pair(target, body?) {
    let requests = [];
    async function ours() {
      const sample = await measureClick({ chromium, mock, page }, target, putToSleep);
      requests = sample.requests;
      return sample.time;
    }
    async function theirs() {
      const popup = await (await openPopupOf(chromium, bare, page)).asPage();
      const sent = requests.map(({ method, path, query }) => [
        `${mock.url}${path}?${query}`,
        { method, headers: HEADERS, body: method === 'POST' && body ? JSON.stringify(body) : undefined },
      ]);
      await popup.evaluate((given) => (window.requests = given), sent);
      const { time } = await timeButton(popup, mock, { label: 'Block', done: 'Blocked', beforeClick: putToSleep });
      await popup.close();
      const [address, write] = sent.at(-1);
      await fetch(address.replace('/block?', '/unblock?'), { ...write, method: body ? 'DELETE' : 'POST' });
      return time;
    }
    return [ours, theirs];
  }

  const [account, bareAccount, domain, bareDomain] = await interleave(CLICKS, [
    ...pair('troll@noisy.localhost'),
    ...pair('noisy.localhost', { domain: 'noisy.localhost' }),
  ]);
  const compare = (work, samples, values) =>
    ratio(work, samples, { name: 'bare extension, asleep too', values }, 'ms', { most: 2 });
  return [
    compare('A click on an account, from sleep, until its write arrives', account, bareAccount),
    compare('The same on a domain', domain, bareDomain),
  ];
}
