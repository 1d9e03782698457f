// An unpacked copy is updated by replacing its files, which the running background does not notice.
import { cp, glob, mkdtemp, readFile, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { version } from '../../package.json' with { type: 'json' };
import { buildDir } from '../../scripts/programs.ts';
import { click, clickToClose, inspected, launchChromium, until, waitForText } from './support/index.ts';
import { startDemo } from './support/stage.ts';

const TROLL = 'troll@noisy.localhost';

/** The shipped build under another version number, in the manifest and in the scripts. */
async function renumber(folder, number) {
  for await (const file of glob(join(folder, '**/*.{js,json}')))
    await writeFile(file, (await readFile(file, 'utf8')).replaceAll(version, number));
}

test('new files under an old background ask for a reload, and all is there after it', async () => {
  const build = await mkdtemp(join(tmpdir(), 'palisade-unpacked-'));
  await cp(buildDir('chrome'), build, { recursive: true });
  await renumber(build, '0.0.1');
  const [demo, chromium] = await Promise.all([startDemo(), launchChromium({ build })]);
  onTestFinished(async () => {
    await Promise.all([demo.close(), chromium.close()]);
    await rm(build, { recursive: true });
  });
  await (await chromium.connect(demo.url, 'user-token')).close();
  const page = await chromium.openPage(demo.at('noisy.localhost/@troll'));

  await cp(buildDir('chrome'), build, { recursive: true });
  const popup = await chromium.openPopup(page);
  await waitForText(popup, 'Reload Palisade to finish the update');
  expect(await inspected(popup, 'popup-reload')).toEqual([]);
  const manager = await chromium.openManager('#/accounts');
  await waitForText(manager, 'Reload Palisade to finish the update');
  expect(await inspected(manager, 'manager-reload')).toEqual([]);
  await chromium.allowReloads();
  await manager.bringToFront();
  await clickToClose(manager, 'Reload Palisade');

  await waitForText(await until('Palisade to be back', () => chromium.openManager()), 'member@home.localhost');
  const after = await chromium.openPopup(page);
  await click(after, `Block ${TROLL}`);
  await waitForText(after, `Blocked ${TROLL}`);
  expect(await demo.blocks()).toEqual([TROLL]);
});
