import { createHash } from 'node:crypto';
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, relative } from 'node:path';
import AdmZip from 'adm-zip';
import { afterAll, beforeAll, describe, expect, test, vi } from 'vitest';
import { version } from '../../package.json';
import { buildDir } from '../../scripts/programs.ts';
import { popupSeenFrom } from '../browser/support/firefox-popup.ts';
import { foldedPosts } from '../browser/support/in-page.ts';
import { click, hasDisplay, launchChromium, launchFirefox } from '../browser/support/index.ts';
import { useStage } from '../browser/support/stage.ts';
import { lendDependencies, run, snapshot } from '../package/snapshot.ts';
import { blocksIn, sectionOf } from './manual.ts';

const HECKLER = 'heckler@noisy.localhost';
const HECKLERS_POST = 'noisy.localhost/@heckler/203';
const SECRET = 'not-for-the-stores';
/** Some are ignored by git and some are only untracked. A build in place would take in the last two. */
const STRAYS = [
  '.env',
  'notes.txt',
  'test-results/popup.png',
  'lib/.env.local',
  'docs/draft.md',
  'lib/ui/public/token.txt',
  'lib/locales/en/draft.json',
];

const scratch = realpathSync(mkdtempSync(join(tmpdir(), 'palisade-archives-')));
const clone = join(scratch, 'clone');
const archive = (name) => join(clone, `.output/palisade-${version}-${name}.zip`);
const unpacked = (name) => join(scratch, name === 'sources' ? name : `${name}-mv3`);

/** Each file's digest, by its path. */
function contentsOf(folder) {
  const files = readdirSync(folder, { recursive: true, withFileTypes: true }).filter((entry) => entry.isFile());
  const paths = files.map(({ parentPath, name }) => join(parentPath, name));
  const digest = (path) => createHash('sha256').update(readFileSync(path)).digest('hex');
  return Object.fromEntries(paths.map((path) => [relative(folder, path), digest(path)]));
}

beforeAll(async () => {
  await snapshot(clone);
  for (const stray of STRAYS) {
    mkdirSync(dirname(join(clone, stray)), { recursive: true });
    writeFileSync(join(clone, stray), stray.endsWith('.json') ? `{ "draft": "${SECRET}" }` : `WXT_KEY=${SECRET}`);
  }
  const printed = await run(clone, 'npm', 'run', '--silent', 'zip');
  expect(printed.split('\n')).toEqual(['chrome', 'firefox', 'sources'].map(archive));
  for (const name of ['chrome', 'firefox', 'sources']) new AdmZip(archive(name)).extractAllTo(unpacked(name));
});
afterAll(() => rmSync(scratch, { recursive: true, force: true }));

test.each(['chrome', 'firefox'])('the %s archive is the build that the browser tests drive', (browser) => {
  expect(contentsOf(unpacked(browser))).toEqual(contentsOf(buildDir(browser)));
});

test.each(['chrome', 'firefox', 'sources'])('the %s archive has nothing stray', (name) => {
  const entries = new AdmZip(archive(name)).getEntries();
  expect(entries.length).toBeGreaterThan(10);
  const leaks = entries.filter((entry) => entry.getData().includes(SECRET));
  expect(leaks.map(({ entryName }) => entryName)).toEqual([]);
});

test('the source archive rebuilds Firefox’s archive byte for byte, by its own instructions', async () => {
  const sources = unpacked('sources');
  const [commands] = blocksIn(sectionOf('Rebuild from the source archive', sources));
  expect(commands.split('\n')).toEqual(['npm ci', 'npm run build']);
  expect(readFileSync(join(sources, 'package-lock.json'), 'utf8'), 'a registry’s address').not.toContain('"resolved"');
  // A real install needs the network. This fails as that would if the lock file is missing or out of step.
  await run(sources, 'npm', 'ci', '--dry-run', '--offline', '--ignore-scripts');
  lendDependencies(sources);
  await run(sources, 'npm', 'run', 'build');
  expect(contentsOf(join(sources, '.output/firefox-mv3'))).toEqual(contentsOf(unpacked('firefox')));
});

describe('Chromium, with the archive unpacked', () => {
  afterAll(() => void vi.unstubAllEnvs());
  const stage = useStage(() => {
    vi.stubEnv('PALISADE_OUT_DIR', scratch);
    return launchChromium();
  });

  test('blocks from the popup, and folds the post', async () => {
    expect(stage.session.extension).toMatchObject({ path: unpacked('chrome'), version });
    await stage.connect();
    const page = await stage.visit(HECKLERS_POST);
    await click(await stage.session.openPopup(page), `Block ${HECKLER}`);
    await expect.poll(stage.demo.blocks).toEqual([HECKLER]);
    await expect.poll(() => foldedPosts(page)).toHaveLength(1);
  });
});

describe.skipIf(!hasDisplay)('Firefox, with the archive itself', () => {
  const stage = useStage(() =>
    launchFirefox({ headed: true, build: unpacked('firefox'), archive: archive('firefox') }),
  );

  test('blocks from the popup, and folds the post', async () => {
    expect(await stage.session.inFirefox('return extension.rootURI.spec')).toMatch(/^jar:.*-firefox\.zip!\/$/);
    await stage.connect();
    const page = await stage.visit(HECKLERS_POST);
    await stage.session.pressToolbarButton(page);
    const popup = popupSeenFrom(stage, stage.session);
    await popup.click(`Block ${HECKLER}`);
    await expect.poll(stage.demo.blocks).toEqual([HECKLER]);
    await expect.poll(() => foldedPosts(page)).toHaveLength(1);
    await popup.close();
  });
});
