// `npm run pictures`: the README's pictures, and what the stores ask for, from the built extension and the demo.
import { mkdir, readFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { startMockServer } from '../../mock-server/index.ts';
import { outDir, ROOT } from '../../scripts/programs.ts';
import { launchChromium } from '../browser/support/chromium.ts';
import { waitForToast } from '../browser/support/in-page.ts';
import { click, fill, find, waitForText } from '../browser/support/page.ts';

const STORES = join(outDir(), 'pictures');
const SCREENSHOT = { width: 1280, height: 800 };
const TILE = { width: 440, height: 280 };

async function setTheme(page, theme) {
  await page.emulateMediaFeatures([
    { name: 'prefers-color-scheme', value: theme },
    { name: 'prefers-reduced-motion', value: 'reduce' },
  ]);
  await page.evaluate(async () => {
    await new Promise((painted) => requestAnimationFrame(() => requestAnimationFrame(painted)));
    await Promise.allSettled(document.getAnimations().map(({ finished }) => finished));
  });
}

/** Keeps both themes for the README, and gives the light one. */
async function keep(name, page, subject = page) {
  let picture = null;
  for (const theme of ['dark', 'light']) {
    await setTheme(page, theme);
    picture = await subject.screenshot({ path: join(ROOT, `docs/images/${name}-${theme}.png`) });
  }
  return picture;
}

/** No one capture has both, so the popup is laid over its page where the browser shows it. */
async function storeScreenshot(name, page, popup) {
  await page.setViewport(SCREENSHOT);
  await setTheme(page, 'light');
  const [back, front] = [await page.screenshot(), popup].map(
    (png) => `data:image/png;base64,${Buffer.from(png).toString('base64')}`,
  );
  await draw(
    name,
    SCREENSHOT,
    `<img src="${back}" style="display: block">
    <img src="${front}" style="position: fixed; top: 8px; right: 24px; border-radius: 8px; box-shadow: 0 4px 24px #0006">`,
  );
}

async function draw(name, size, html) {
  const canvas = await chromium.openPage('about:blank');
  await canvas.setViewport(size);
  await canvas.setContent(`<!doctype html><body style="margin: 0; overflow: hidden">${html}`);
  await writeFile(join(STORES, `${name}.png`), await canvas.screenshot());
}

await mkdir(STORES, { recursive: true });
const mock = await startMockServer({ port: 0, scenario: 'demo', dialect: 'current' });
const chromium = await launchChromium({ headed: true });
const visit = (host, path) => chromium.openPage(`http://${host}:${new URL(mock.url).port}${path}`);
try {
  await chromium.connect(mock.url, 'user-token');

  const mentions = await chromium.openManager('#/mentions');
  await mentions.setViewport({ ...SCREENSHOT, height: 900 });
  await click(mentions, 'Turn on Shield');
  await waitForText(mentions, /Shield is on until.*Read all/);
  await fill(mentions, 'Used the word', 'marrowgate');
  await (await find(mentions, 'Sort by')).select('most');
  await click(mentions, 'Select all');
  await waitForText(mentions, '40 selected');
  await mentions.mouse.move(0, 0);
  await mentions.evaluate(() => scrollTo(0, 0));
  await keep('mentions', mentions);
  await click(mentions, 'Turn off Shield');
  await waitForText(mentions, 'Shield is off');

  const thread = await visit('noisy.localhost', '/@troll/202');
  const offer = await chromium.openPopup(thread);
  await waitForText(offer, /Not blocked.*No follows would end.*Not blocked.*No follows would end.*Review a pile-on/);
  await storeScreenshot('screenshot-1', thread, await keep('popup', offer));

  const profile = await visit('friendly.localhost', '/@grump');
  const question = await chromium.openPopup(profile);
  await click(question, 'Block friendly.localhost');
  await waitForText(question, 'Leave as it is');
  await question.mouse.move(0, 0);
  await question.evaluate(() => document.activeElement.blur());
  await storeScreenshot('screenshot-2', profile, await keep('popup-question', question));

  const page = await visit('noisy.localhost', '/@troll');
  await chromium.pressKeys(page, 'alt+shift+k');
  await waitForToast(page, 'Blocked troll@noisy.localhost');
  await keep('toast', page, await page.$('palisade-toast >>> .toast'));

  const manager = await chromium.connect(mock.url, 'admin-token');
  await manager.setViewport(SCREENSHOT);
  await manager.goto(`${chromium.origin}/options.html#/server-domains`);
  await waitForText(manager, /([1-9]\d*) of \1/);
  await writeFile(join(STORES, 'screenshot-3.png'), await keep('manager', manager));

  const logo = await readFile(join(ROOT, 'lib/ui/logo.svg'), 'utf8');
  await draw(
    'tile',
    TILE,
    `<div style="height: 100vh; display: grid; place-content: center; justify-items: center; background: #17604f">
      <div style="width: 160px">${logo}</div><b style="color: #fff; font: bold 40px system-ui">Palisade</b>
    </div>`,
  );
  console.log(`The README's pictures are in docs/images, and the stores' in ${STORES}`);
} finally {
  await Promise.all([chromium.close(), mock.close()]);
}
