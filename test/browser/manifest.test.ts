import { globSync, readFileSync, statSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { buildDir, ROOT } from '../../scripts/programs.ts';

const PERMISSIONS = ['activeTab', 'alarms', 'contextMenus', 'identity', 'scripting', 'storage', 'unlimitedStorage'];
const LOOSE_LIMIT = 120_000;
const BACKGROUND_LIMIT = 400_000;
const read = (...path) => readFileSync(join(...path), 'utf8');
const captures = (text, pattern) => Array.from(text.matchAll(pattern), (match) => match[1]);

/** A script and all that it imports, at once or later. */
function withImports(file, found = new Set()) {
  if (found.has(file)) return found;
  found.add(file);
  for (const name of captures(read(file), /(?:from|import)\s*\(?["'`](\.[^"'`]+\.js)["'`]/g))
    withImports(join(dirname(file), name), found);
  return found;
}

describe.each([
  ['chrome', PERMISSIONS, 'minimum_chrome_version'],
  ['firefox', [...PERMISSIONS, 'menus'], 'browser_specific_settings'],
])('the %s build', (browser, permissions, ownKey) => {
  const build = buildDir(browser);

  test('asks for these permissions, no host, and opens nothing to web pages', () => {
    const manifest = JSON.parse(read(build, 'manifest.json'));
    expect(manifest).toMatchObject({ manifest_version: 3, permissions, optional_host_permissions: ['*://*/*'] });
    expect(manifest.content_security_policy).toEqual({
      extension_pages: "script-src 'self'; object-src 'none'; img-src 'self' data:",
    });
    const harmless = ['name', 'description', 'version', 'default_locale', 'icons', 'action', 'background', 'commands'];
    const pinned = ['manifest_version', 'permissions', 'optional_host_permissions', 'content_security_policy'];
    const others = Object.keys(manifest).filter((key) => ![...harmless, ...pinned].includes(key));
    expect(others.sort()).toEqual([ownKey, 'options_ui'].sort());
  });

  test('has taken no large library into the popup’s scripts or the content script', () => {
    const [entry] = captures(read(build, 'popup.html'), /<script[^>]+src="([^"]+)"/g);
    const scripts = [...withImports(join(build, entry))];
    const preloaded = captures(read(build, 'popup.html'), /href="([^"]+\.js)"/g).map((path) => join(build, path));
    expect(scripts).toEqual(expect.arrayContaining(preloaded));
    expect(scripts.reduce((sum, file) => sum + statSync(file).size, 0)).toBeLessThanOrEqual(LOOSE_LIMIT);
    expect(statSync(join(build, 'content-scripts/page.js')).size).toBeLessThanOrEqual(LOOSE_LIMIT);
  });

  test('keeps the suffix list and the list reader out of what the background loads at each start', () => {
    expect(statSync(join(build, 'background.js')).size).toBeLessThanOrEqual(BACKGROUND_LIMIT);
  });
});

test('Firefox is told of each kind of data that is sent, as the privacy manual is', () => {
  const { gecko } = JSON.parse(read(buildDir('firefox'), 'manifest.json')).browser_specific_settings;
  const required = ['authenticationInfo', 'browsingActivity', 'personallyIdentifyingInfo', 'websiteContent'];
  expect(gecko.data_collection_permissions).toEqual({ required });
  const [section] = captures(read(ROOT, 'docs/privacy.md'), /^### Firefox's data declaration$([^#]+)/gm);
  expect(captures(section, /^\| `(\w+)`/gm)).toEqual(required);
});

test('Firefox 140 can install it, and the privacy manual has the statement that Chrome’s store wants', () => {
  const { gecko } = JSON.parse(read(buildDir('firefox'), 'manifest.json')).browser_specific_settings;
  expect(gecko.strict_min_version).toBe('140.0');
  expect(read(ROOT, 'docs/privacy.md')).toMatch(/Limited\s+Use/);
});

describe('the strings', () => {
  const defined = () => Object.keys(JSON.parse(read(buildDir('chrome'), '_locales/en/messages.json')));
  const source = globSync(['{entrypoints,lib}/**/*.{ts,tsx}', 'wxt.config.ts'], { cwd: ROOT })
    .map((file) => read(ROOT, file))
    .join('\n');
  const inManifest = captures(source, /__MSG_(\w+?)__/g);

  // A key that is put together at run time is checked by its type.
  test('are defined wherever they are named', () => {
    const plurals = captures(source, /\bplural\(\s*'(\w+)'/g).flatMap((key) => [`${key}_one`, `${key}_other`]);
    const named = [...captures(source, /\bt\(\s*'(\w+)'/g), ...plurals, ...inManifest];
    expect(named.length).toBeGreaterThan(200);
    expect([...new Set(named).difference(new Set(defined()))]).toEqual([]);
  });

  test('are all used', () => {
    const words = new Set([...captures(source, /['"](\w+)['"]/g), ...captures(source, /(\w+): /g), ...inManifest]);
    const prefixes = captures(source, /`([a-z]\w+)\$\{/g);
    const byState =
      /^(?:(?:asking|failed)(?:(?:Add|Update|Remove)(?:Mute|Link)?|(?:Add|Remove)Approval|Revert|Limit|Suspend|Warn|Follow|Unfollow|RemoveFollower|RejectRequest)|(?:skipped|cancelled)Title)$/;
    // `worded` adds a kind's ending to the key that it is given.
    const isUsed = (key) =>
      words.has(key) ||
      words.has(key.replace(/(?:Mute|Link)$/, '')) ||
      byState.test(key) ||
      prefixes.some((prefix) => key.startsWith(prefix));
    expect(defined().filter((key) => !isUsed(key.replace(/_(one|other)$/, '')))).toEqual([]);
  });
});
