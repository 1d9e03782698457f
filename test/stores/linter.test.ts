import { spawnSync } from 'node:child_process';
import { globSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { buildDir, ROOT } from '../../scripts/programs.ts';

/** It is explained in docs/stores.md, and is known by the code that it points at. */
const PREACT = /^[\w$]+\.innerHTML=[\w$]+\.__html\b/;

function described({ code, message, file = '', line, column }) {
  const text = line ? readFileSync(join(buildDir('firefox'), file), 'utf8').split('\n')[line - 1] : '';
  const cause = PREACT.test(text.slice(column - 1)) ? 'Preact’s innerHTML' : message;
  return `${code} in ${file.replace(/-[\w-]{8}\.js$/, '.js')}: ${cause}`;
}

test('`web-ext lint` finds only the warnings that are explained', () => {
  const args = ['lint', '--source-dir', buildDir('firefox'), '--no-config-discovery', '--output', 'json'];
  const { stdout, stderr } = spawnSync(process.execPath, ['node_modules/web-ext/bin/web-ext.js', ...args], {
    cwd: ROOT,
    encoding: 'utf8',
    env: { ...process.env, NO_UPDATE_NOTIFIER: '1' },
  });
  expect(stdout, stderr).toMatch(/^\{/);
  const { errors, warnings, notices } = JSON.parse(stdout);
  expect([...errors, ...notices].map(described)).toEqual([]);
  expect(warnings.map(described).sort()).toEqual([
    expect.stringMatching(/^KEY_FIREFOX_ANDROID_UNSUPPORTED_BY_MIN_VERSION in manifest\.json/),
    'UNSAFE_VAR_ASSIGNMENT in chunks/options.js: Preact’s innerHTML',
    'UNSAFE_VAR_ASSIGNMENT in chunks/popup.js: Preact’s innerHTML',
    'UNSAFE_VAR_ASSIGNMENT in chunks/private-popup.js: Preact’s innerHTML',
  ]);
});

test('nothing hands Preact any HTML', () => {
  const files = globSync('{entrypoints,lib}/**/*.{ts,tsx}', { cwd: ROOT });
  expect(files).toContain(join('entrypoints', 'popup', 'popup.tsx'));
  expect(files.filter((file) => /dangerouslySetInnerHTML/.test(readFileSync(join(ROOT, file), 'utf8')))).toEqual([]);
});
