// Draws each screen that the component tests saved, with the shipped styles, for what only a browser shows.
import { once } from 'node:events';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import express from 'express';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { buildDir } from '../../scripts/programs.ts';
import { SAVED_SCREENS, WIDTHS } from '../support/saved-screens.ts';
import { accessibilityViolations, launchChromium, screenshots } from './support/index.ts';

const POPUP = { width: 380, height: 600 };
const saved = existsSync(SAVED_SCREENS) ? readdirSync(SAVED_SCREENS) : [];
let chromium = null;
let site = null;

beforeAll(async () => {
  const app = express();
  app.get('/:page.html', ({ params }, response) => {
    const built = readFileSync(join(buildDir('chrome'), `${params.page}.html`), 'utf8');
    response.send(built.replace(/<script.*?<\/script>|<link rel="modulepreload".*?>/gs, ''));
  });
  site = app.use(express.static(buildDir('chrome'))).listen(0, '127.0.0.1');
  await once(site, 'listening');
  chromium = await launchChromium();
});
afterAll(async () => {
  await chromium?.close();
  site?.close();
});

/** Runs in the page. */
function draw(markup) {
  document.documentElement.lang = 'en';
  document.title = 'Palisade';
  document.body.innerHTML = markup;
  scrollTo(0, 0);
  for (const dialog of document.querySelectorAll('dialog')) {
    dialog.close();
    dialog.showModal();
  }
  const cutOff = [...document.querySelectorAll('th button, td:last-child > button')].filter(
    (button) => button.scrollWidth > button.clientWidth,
  );
  return {
    height: document.body.scrollHeight,
    leading: document.querySelectorAll('main .primary').length,
    sticksOut: document.documentElement.scrollWidth > innerWidth,
    cutOff: cutOff.map(({ textContent }) => textContent),
    hasDialog: document.querySelector('dialog') !== null,
  };
}

describe.each(['popup', 'options'])('%s', (entry) => {
  const files = saved.filter((file) => file.startsWith(`${entry}.`));
  let page = null;
  beforeAll(async () => {
    page = await chromium.openPage(`http://127.0.0.1:${site.address().port}/${entry}.html`);
  });

  test('has saved screens', () => {
    expect(files.length, 'the component tests save them, and must run first').toBeGreaterThan(0);
  });

  test.for(files)('%s fits, and passes axe in both themes', async (file) => {
    const [, name, layout] = file.split('.');
    await page.setViewport(entry === 'popup' ? POPUP : { width: WIDTHS[layout], height: 844 });
    const drawn = await page.evaluate(draw, readFileSync(join(SAVED_SCREENS, file), 'utf8'));
    await screenshots(page, `${entry}-${name}-${layout}`, { fullPage: !drawn.hasDialog });
    expect(drawn).toMatchObject({ sticksOut: false, cutOff: [] });
    if (entry === 'popup') {
      expect(drawn.height).toBeLessThanOrEqual(POPUP.height);
      expect(drawn.leading).toBeLessThanOrEqual(1);
    }
    expect(await accessibilityViolations(page)).toEqual([]);
  });
});
