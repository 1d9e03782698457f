import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { version } from '../../package.json';
import lock from '../../package-lock.json';
import { buildDir } from '../../scripts/programs.ts';
import { blocksIn, rowsIn, sectionOf } from './manual.ts';

const PERMISSION_KEYS = ['permissions', 'optional_permissions', 'host_permissions', 'optional_host_permissions'];
const read = (browser, file) => readFileSync(join(buildDir(browser), file));
const manifestOf = (browser) => JSON.parse(read(browser, 'manifest.json'));

test('the page gives a reason for each permission of either manifest, and for no other', () => {
  const asked = ['chrome', 'firefox']
    .map(manifestOf)
    .flatMap((manifest) => [
      ...PERMISSION_KEYS.flatMap((key) => manifest[key] ?? []),
      ...(manifest.content_scripts ?? []).flatMap(({ matches }) => matches),
    ]);
  const explained = Object.entries(rowsIn(sectionOf('Permissions'))).filter(([, [reason]]) => reason);
  expect(new Set(explained.map(([name]) => name))).toEqual(new Set(asked));
});

test('the page declares the data that Firefox’s manifest does', () => {
  const declared = manifestOf('firefox').browser_specific_settings.gecko.data_collection_permissions;
  expect({ required: Object.keys(rowsIn(sectionOf('Data'))) }).toEqual(declared);
});

describe.each(['chrome', 'firefox'])('the %s manifest', (browser) => {
  test('has the listing’s name and summary, within the stricter store’s limits', () => {
    const messages = JSON.parse(read(browser, '_locales/en/messages.json'));
    const worded = (key) => messages[/^__MSG_(\w+)__$/.exec(manifestOf(browser)[key])[1]].message;
    const [name, summary] = blocksIn(sectionOf('Listing'));
    expect([worded('name'), worded('description')]).toEqual([name, summary]);
    expect(name.length).toBeLessThanOrEqual(45);
    expect(summary.length).toBeLessThanOrEqual(132);
  });

  test('has the version of the package and its lock file', () => {
    expect([manifestOf(browser).version, lock.version, lock.packages[''].version]).toEqual([version, version, version]);
  });

  test('has square PNG icons of the sizes that it says, the stores’ among them', () => {
    const { icons } = manifestOf(browser);
    expect(Object.keys(icons)).toEqual(expect.arrayContaining(['16', '48', '128']));
    for (const [size, file] of Object.entries(icons)) {
      const png = read(browser, file);
      expect([png.toString('latin1', 1, 4), png.readUInt32BE(16), png.readUInt32BE(20)]).toEqual(['PNG', +size, +size]);
    }
  });
});
