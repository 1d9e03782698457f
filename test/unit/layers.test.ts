import { globSync, readFileSync } from 'node:fs';
import { posix } from 'node:path';
import { expect, test } from 'vitest';
import { KINDS } from '../../lib/blocks/model.ts';
import { ROOT } from '../../scripts/programs.ts';

const MODEL = ['lib/kinds/', 'lib/blocks/'];
/** Plain facts about servers, with no HTTP in them. */
const SERVER_TABLE = ['lib/api/servers.ts', 'lib/api/abilities.ts'];
const MESSAGING = ['lib/messages.ts', 'lib/browser.ts'];
const SCREEN = ['lib/ui/', 'lib/page/', 'lib/store/', ...MESSAGING, ...SERVER_TABLE, ...MODEL];

/**
 * What each part may import besides itself, types included. Circles within a part are Biome's to find.
 * A file belongs to the first row that its path begins with.
 */
const LAYERS = {
  'lib/features/': ['lib/'],
  'entrypoints/background/': ['lib/features/', 'lib/engine/', ...SCREEN],
  // The manager reviews imports and reads backups by itself. All else goes to the engine by message.
  'entrypoints/options/': ['lib/features/', 'lib/lists/', ...SCREEN],
  'entrypoints/popup/': ['lib/features/', ...SCREEN],
  'entrypoints/private-popup/': ['entrypoints/popup/open.tsx', 'lib/ui/'],
  // What runs in a web page has no route to the database or to a server.
  'entrypoints/': ['lib/inpage/', 'lib/page/'],
  'lib/inpage/': [
    'lib/page/',
    'lib/ui/strings.ts',
    'lib/ui/places.ts',
    'lib/ui/theme.css',
    ...MESSAGING,
    'lib/blocks/',
  ],
  'lib/ui/': ['lib/locales/', ...SCREEN],
  'lib/messages.ts': ['lib/browser.ts', 'lib/store/', 'lib/page/types.ts', 'lib/blocks/'],
  'lib/browser.ts': ['webextension-polyfill'],
  // The engine is handed what it needs from the browser, so it runs in Node too.
  'lib/engine/': ['lib/features/', 'lib/api/', 'lib/store/', 'lib/lists/', ...MODEL],
  'lib/api/': MODEL,
  'lib/store/': MODEL,
  // A profile's address means the same in a list as on a page.
  'lib/lists/': ['lib/locales/', 'lib/page/address.ts', 'lib/page/route.ts', 'lib/page/false-friends.ts', ...MODEL],
  'lib/page/': ['lib/blocks/'],
  'lib/kinds/': ['lib/blocks/'],
  'lib/blocks/': [],
  'lib/locales/': [],
  // It shares no code with the extension, so one mistake cannot pass on both sides of a test.
  'mock-server/': [],
};

const SOURCE = globSync('{entrypoints,lib,mock-server}/**/*.{ts,tsx,mjs}', { cwd: ROOT }).map((file) => ({
  file: file.replaceAll('\\', '/'),
  text: readFileSync(`${ROOT}/${file}`, 'utf8'),
}));

/** Our own files, and the packages that reach the browser. */
const IMPORTS = SOURCE.flatMap(({ file, text }) =>
  Array.from(text.matchAll(/\b(?:from|import) ?\(?'(\.[^'?]+|webextension-polyfill|wxt\/browser)/g), ([, name]) => ({
    file,
    imports: name.startsWith('.') ? posix.join(file, '..', name) : name,
  })),
);

const partOf = (file) => Object.keys(LAYERS).find((part) => file.startsWith(part));
const filesWith = (pattern) => SOURCE.filter(({ text }) => pattern.test(text)).map(({ file }) => file);
const isAboveApi = (file) => !/^(?:lib\/api|mock-server)\//.test(file);

test('every file has a layer', () => {
  expect(new Set(SOURCE.map(({ file }) => partOf(file)))).toEqual(new Set(Object.keys(LAYERS)));
});

test('imports point one way', () => {
  const isAllowed = ({ file, imports }) =>
    partOf(imports) === partOf(file) || LAYERS[partOf(file)].some((path) => imports.startsWith(path));
  expect(IMPORTS.length).toBeGreaterThan(SOURCE.length);
  expect(IMPORTS.filter((each) => !isAllowed(each))).toEqual([]);
});

test('nothing tests which kind a block is of', () => {
  const name = `'(?:${KINDS.join('|')})'`;
  const found = filesWith(new RegExp(`\\bkind [!=]== ${name}|\\bcase ${name}`));
  // An address has kinds of its own: an account's, a post's.
  expect(found.filter((file) => !/^(?:lib\/page|mock-server)\//.test(file))).toEqual([]);
});

test('nothing above the API knows which program a server runs', () => {
  const ofAdapters = IMPORTS.filter(({ imports }) => /^lib\/api\/[^/]+\//.test(imports)).map(({ file }) => file);
  const found = [...ofAdapters, ...filesWith(/\bSERVERS\b|\bservice [!=]== '|[^']\bsuspendOnly\b/)];
  // These two describe the stored record.
  expect(found.filter(isAboveApi).sort()).toEqual(['lib/blocks/connection.ts', 'lib/features/backup/records.ts']);
});
