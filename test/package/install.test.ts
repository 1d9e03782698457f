import { spawn } from 'node:child_process';
import { existsSync, mkdirSync, mkdtempSync, readFileSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { ROOT } from '../../scripts/programs.ts';
import { env, run, snapshot } from './snapshot.ts';

const INSTALL_TIMEOUT_MS = 600_000;
const scratch = realpathSync(mkdtempSync(join(tmpdir(), 'palisade-package-')));
const clone = join(scratch, 'clone');

beforeAll(() => snapshot(clone));
afterAll(() => rmSync(scratch, { recursive: true, force: true }));

describe.each([
  ['npm pack', async () => join(clone, await run(clone, 'npm', 'pack', '--silent'))],
  ['a git URL', async () => `git+${pathToFileURL(clone)}`],
])('installed from %s', (source, specifier) => {
  const project = join(scratch, source.replaceAll(' ', '-'));

  beforeAll(async () => {
    mkdirSync(project);
    writeFileSync(join(project, 'package.json'), '{ "type": "module" }');
    await run(project, 'npm', 'install', await specifier());
  }, INSTALL_TIMEOUT_MS);

  test('the command serves, and names the extension that came with it', async () => {
    expect(await run(project, 'npx', '--no', '--', 'palisade-mock', '--help')).toContain('Usage: palisade-mock');
    const command = spawn(join(project, 'node_modules/.bin/palisade-mock'), ['--port', '0'], { cwd: project, env });
    onTestFinished(() => void command.kill());
    let banner = '';
    command.stdout.on('data', (text) => {
      banner += text;
    });
    await expect.poll(() => banner).toContain('Extension for Firefox');
    expect((await (await fetch(/OpenAPI: (\S+)/.exec(banner)[1])).json()).openapi).toBe('3.1.0');
    for (const browser of ['Chrome', 'Firefox']) {
      const [, folder] = new RegExp(`Extension for ${browser}: (.+)`).exec(banner);
      expect(folder).toContain(join(project, 'node_modules/palisade'));
      expect(JSON.parse(readFileSync(join(folder, 'manifest.json'), 'utf8')).manifest_version).toBe(3);
    }
  });

  test('the export runs', async ({ annotate }) => {
    await annotate(`Node ${await run(project, 'node', '--version')}`);
    const script = `
      import { startMockServer } from 'palisade';
      const { url, close } = await startMockServer({ dialect: 'current', scenario: 'demo' });
      const headers = { authorization: 'Bearer user-token' };
      const body = new FormData();
      body.set('domain', 'spam.example');
      await fetch(url + '/api/v1/domain_blocks', { method: 'POST', headers, body });
      console.log(await (await fetch(url + '/api/v1/domain_blocks', { headers })).text(), (await fetch(url + '/home')).status);
      await close();`;
    writeFileSync(join(project, 'use.js'), script);
    expect(await run(project, 'node', 'use.js')).toMatch(/^\["spam.example"\] \S*200/);
  });

  test('the export is typed', async () => {
    const script = `
      import { type MockServer, startMockServer } from 'palisade';
      export const server: MockServer = await startMockServer({ scenario: { version: 1, extends: 'basic' } });
      // @ts-expect-error
      await startMockServer({ dialect: 'old' });
      // @ts-expect-error
      await startMockServer({ scenario: { version: 1, mastodon: { domainBlocks: [{ by: 1 }] } } });`;
    writeFileSync(join(project, 'typed.ts'), script);
    const tsc = join(ROOT, 'node_modules/.bin/tsc');
    expect(await run(project, process.execPath, tsc, '--noEmit', '--strict', '--module', 'nodenext', 'typed.ts')).toBe(
      '',
    );
  });

  test('only what the mock needs is installed', () => {
    const { devDependencies } = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'));
    const unwanted = [...Object.keys(devDependencies), 'palisade/lib', 'palisade/test'];
    expect(unwanted.filter((name) => existsSync(join(project, 'node_modules', name)))).toEqual([]);
  });
});
