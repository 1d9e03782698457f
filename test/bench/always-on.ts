import assert from 'node:assert/strict';
import { ceiling, interleave, LONGEST_FREEZE, spread } from './figures.ts';
import { command, openBrowser, pause, servePage, spawnMock } from './rig.ts';

const POSTS = 1000;

function post(index) {
  const acct = index % 10 === 0 ? 'troll@noisy.example' : `writer${index}@host${index % 50}.example`;
  return `<article data-id="${index}"><div class="status__wrapper"><div class="status" data-id="${index}">
    <div class="status__info"><a class="status__display-name" href="/@${acct}"><span class="display-name__account">@${acct}</span></a></div>
    <div class="status__content"><p>Post number ${index}, with a line of text.</p></div></div></div></article>`;
}

const TIMELINE = `<!doctype html><script id="initial-state" type="application/json">{"meta":{"domain":"feed.example"}}</script>
  <div id="mastodon">${Array.from({ length: POSTS }, (_, index) => post(index)).join('')}</div>`;

/** The longest task on the page's main thread from the script's start. */
async function visit(chromium, address, controls) {
  const page = await chromium.openPage('about:blank');
  await page.tracing.start({ categories: ['devtools.timeline', 'disabled-by-default-devtools.timeline', 'loading'] });
  await page.goto(address);
  await pause(4000);
  const { traceEvents } = JSON.parse(Buffer.from(await page.tracing.stop()).toString());
  const paint = traceEvents.findLast(({ name }) => name === 'firstContentfulPaint');
  const tasks = traceEvents.filter(
    ({ name, pid, tid, dur }) => name === 'RunTask' && pid === paint.pid && tid === paint.tid && dur,
  );
  // Other events name the script long before it runs.
  const scripts = traceEvents.filter(
    ({ name, args }) => name === 'EvaluateScript' && args.data?.url?.startsWith(chromium.origin),
  );
  const isOurs = ({ ts, dur }) => scripts.some((script) => script.ts >= ts && script.ts <= ts + dur);
  const longest = (some) => Math.max(0, ...some.map(({ dur }) => dur / 1000));

  const found = await page.evaluate(() => document.querySelectorAll('[data-palisade]').length);
  assert.equal(found, controls);
  await page.close();
  // Ours, and all that follows ours, since the layout that our controls cause is a task of its own.
  const start = controls ? Math.min(...tasks.filter(isOurs).map(({ ts }) => ts)) : paint.ts;
  assert(Number.isFinite(start), 'the trace must show the script');
  const counted = tasks.filter(({ ts }) => ts >= start);
  return { longest: longest(counted), whole: longest(tasks) };
}

export async function alwaysOn() {
  await using mock = await spawnMock();
  await using chromium = await openBrowser();
  using site = await servePage(TIMELINE);
  await fetch(`${mock.url}/api/v1/domain_blocks?domain=noisy.example`, {
    method: 'POST',
    headers: { Authorization: 'Bearer user-token' },
  });
  const manager = await chromium.connect(mock.url, 'user-token');
  await chromium.grantHost('http://on.localhost/*');
  await command(manager, 'alwaysOn.set', { pattern: 'http://on.localhost/*', on: true });
  await manager.close();

  const [on, off] = await interleave(9, [
    () => visit(chromium, `http://on.localhost:${site.port}/public`, POSTS),
    () => visit(chromium, `http://off.localhost:${site.port}/public`, 0),
  ]);
  return [
    {
      ...ceiling(
        'Always on, 1,000 posts: longest task from the script’s start',
        on.map(({ longest }) => longest),
        'ms',
        LONGEST_FREEZE,
      ),
      baseline: `the page’s own longest, without it: ${spread(
        off.map(({ whole }) => whole),
        'ms',
      )}`,
    },
  ];
}
