import { writeBareBlocker } from './baselines/bare-extension.ts';
import { measureClick, timeButton } from './clicks.ts';
import { difference, interleave, ratio } from './figures.ts';
import {
  command,
  keepDebuggerOffWorkers,
  openBrowser,
  openPopupOf,
  putToSleep,
  scratchFolder,
  spawnMock,
  waitForSync,
} from './rig.ts';

const CLICKS = 21;
const SLOW_CLICKS = 5;
const TROLL = 'troll@noisy.localhost';
const HEADERS = { 'Content-Type': 'application/json', Authorization: 'Bearer user-token' };

export async function sleep() {
  await using mock = await spawnMock('--scenario', 'demo', '--dialect', 'current', '--no-rate-limit');
  await using chromium = await openBrowser();
  await using folder = await scratchFolder();
  await writeBareBlocker(folder.path);
  const bare = await chromium.browser.installExtension(folder.path);
  const manager = await chromium.openManager();
  const connectionId = await command(manager, 'connection.addToken', { server: mock.url, token: 'user-token' });
  await waitForSync(manager, 'domain');
  await manager.close();
  const { id: accountId } = await (await fetch(`${mock.url}/api/v1/accounts/lookup?acct=${TROLL}`)).json();
  const troll = { connectionId, accountId };
  const page = await chromium.openPage(`http://noisy.localhost:${mock.port}/@troll`);

  await keepDebuggerOffWorkers(chromium);

  /** Each click has the demo's notifications to save, and none of them is stored yet. */
  async function clickOn(target, { saves = true, isAsleep = true } = {}) {
    await mock.control('reset', {});
    return measureClick({ chromium, mock, page }, target, async (popup) => {
      await command(popup, 'settings.save', { skipsEvidence: !saves });
      await command(popup, 'evidence.delete', { people: [troll] });
      if (isAsleep) await putToSleep(popup);
    });
  }

  /** Palisade's click, and then a bare extension's, which makes the very requests that Palisade has just made. */
  function pair(target, { body = undefined, saves = true } = {}) {
    let requests = [];
    async function ours() {
      const sample = await clickOn(target, { saves });
      requests = sample.requests;
      return sample.time;
    }
    async function theirs() {
      await mock.control('reset', {});
      const popup = await (await openPopupOf(chromium, bare, page)).asPage();
      const sent = requests.map(({ method, path, query }) => [
        `${mock.url}${path}?${query}`,
        { method, headers: HEADERS, body: method === 'POST' && body ? JSON.stringify(body) : undefined },
      ]);
      // Palisade reads these two at once.
      const groups = Map.groupBy(sent, ([address], at) => (/notifications|conversations/.test(address) ? 'both' : at));
      await popup.evaluate((given) => (window.requests = given), [...groups.values()]);
      const { time } = await timeButton(popup, mock, { label: 'Block', done: 'Blocked', beforeClick: putToSleep });
      await popup.close();
      return time;
    }
    return [ours, theirs];
  }

  const awake = (saves) => async () => (await clickOn(TROLL, { saves, isAsleep: false })).time;
  async function withSlowServer() {
    const { time } = await measureClick({ chromium, mock, page }, TROLL, async (popup) => {
      await command(popup, 'settings.save', { skipsEvidence: false });
      await putToSleep(popup);
      await mock.control('faults', {
        type: 'latency',
        ms: 10_000,
        method: 'GET',
        path: '/api/v1/notifications',
        count: 1,
      });
    });
    return time;
  }

  const [account, bareAccount, unsaved, bareUnsaved, domain, bareDomain] = await interleave(CLICKS, [
    ...pair(TROLL),
    ...pair(TROLL, { saves: false }),
    ...pair('noisy.localhost', { body: { domain: 'noisy.localhost' } }),
  ]);
  // One after the other, since a popup reads ahead only if saving was on as it opened.
  const [readAhead] = await interleave(CLICKS, [awake(true)]);
  const [awakeUnsaved] = await interleave(CLICKS, [awake(false)]);
  const [held] = await interleave(SLOW_CLICKS, [withSlowServer]);
  const compare = (work, samples, values) =>
    ratio(work, samples, { name: 'bare extension, asleep too', values }, 'ms', { most: 2 });
  const hold = (work, samples, values) => difference(work, samples, { name: 'saving off', values }, 2000);
  return [
    compare('A click on an account, from sleep, until its write arrives', account, bareAccount),
    compare('The same with saving turned off', unsaved, bareUnsaved),
    compare('The same on a domain', domain, bareDomain),
    hold('A click on an account, once the popup has read its evidence', readAhead, awakeUnsaved),
    hold('A click from sleep, while notifications do not come', held, unsaved),
  ];
}
