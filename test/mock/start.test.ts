import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, describe, expect, onTestFinished, test } from 'vitest';
import { startMockServer } from '../../mock-server/index.ts';
import { DOMAINS, send } from './harness.ts';

const folder = mkdtempSync(join(tmpdir(), 'palisade-scenario-'));
afterAll(() => rmSync(folder, { recursive: true }));

const headers = { authorization: 'Bearer user-token' };
const domains = async ({ url }) => (await send(url, 'GET', DOMAINS, { headers })).body;

async function start(options?) {
  const server = await startMockServer(options);
  onTestFinished(server.close);
  return server;
}

function file(contents) {
  const path = join(folder, 'scenario.json');
  writeFileSync(path, contents);
  return path;
}

test('instances are independent', async () => {
  const [first, second] = [await start(), await start()];
  await send(first.url, 'POST', `${DOMAINS}?domain=a.example`, { headers });
  expect([await domains(first), await domains(second)]).toEqual([['a.example'], []]);
  expect(first.url).toBe(`http://127.0.0.1:${first.port}`);
});

test('closing drops a waiting request, and the mock restarts on its port with its state', async () => {
  const first = await start();
  await send(first.url, 'POST', `${DOMAINS}?domain=a.example`, { headers });
  const scenario = (await send(first.url, 'GET', '/__mock/state')).body;
  await expect(startMockServer({ port: first.port })).rejects.toMatchObject({ code: 'EADDRINUSE' });
  await send(first.url, 'POST', '/__mock/latency', { json: { ms: 600_000 } });
  const waiting = domains(first).catch(({ code }) => code);
  await first.close();
  expect(await waiting).toBe('ECONNRESET');
  expect(await domains(await start({ port: first.port, scenario }))).toEqual(['a.example']);
});

test('the log option gets one line a request, without secrets', async () => {
  const lines = [];
  const { url } = await start({ log: (line) => lines.push(line) });
  await send(url, 'GET', `${DOMAINS}?access_token=user-token`);
  expect(lines).toEqual([expect.stringMatching(/^GET \/api\/v1\/domain_blocks\?access_token=\[hidden\] 200 \d+ ms$/)]);
});

test.each(['utf8', 'utf16le'])(
  'the scenario in the manual loads from a %s file with a byte order mark',
  async (encoding) => {
    const [, example] = /```json\n([^`]+)```/.exec(
      readFileSync(new URL('../../docs/mock.md', import.meta.url), 'utf8'),
    );
    expect(await domains(await start({ scenario: file(Buffer.from(`\ufeff${example}`, encoding)) }))).toEqual([
      'spam.example',
    ]);
  },
);

const titled = (title) => `{\n"version": 1,\n"mastodon": { "title": "${title}" }\n}`;
const utf16be = (text) => Buffer.from(text, 'utf16le').swap16();
const utf32le = (text) => Buffer.from(Uint32Array.from([...text], (character) => character.codePointAt(0)).buffer);

describe.each([
  ['with', '\ufeff'],
  ['without', ''],
])('a scenario file %s a byte order mark', (_, mark) => {
  const text = mark + titled('Café 猫 🐘');

  test.each([
    ['UTF-8', Buffer.from(text)],
    ['UTF-16LE', Buffer.from(text, 'utf16le')],
    ['UTF-16BE', utf16be(text)],
  ])('is read from %s', async (_, bytes) => {
    const { url } = await start({ scenario: file(bytes) });
    expect((await send(url, 'GET', '/api/v2/instance')).body.title).toBe('Café 猫 🐘');
  });

  test.each([
    ['UTF-32LE', utf32le(text), 'encoded as UTF-32'],
    ['UTF-32BE', utf32le(text).swap32(), 'encoded as UTF-32'],
    ['UTF-16 that is cut short', utf16be(text).subarray(0, -1), 'not valid UTF-16BE'],
    ['Latin-1', Buffer.concat([Buffer.from(mark), Buffer.from(titled('Café'), 'latin1')]), 'line 3: not UTF-8'],
  ])('is refused in %s', async (_, bytes, message) => {
    const scenario = file(bytes);
    await expect(startMockServer({ scenario })).rejects.toThrow(`${scenario}: ${message}`);
  });
});

test.each([
  ['{\n  "version": 1,\n  "mastodon": nope\n}', 'line 3, column 16: not valid JSON'],
  ['{\n  "version": 1,\n}', 'line 3, column 1: not valid JSON'],
  ['', 'line 1, column 1: not valid JSON'],
  ['[]', 'expected an object'],
  ['{}', 'version: missing'],
  ['{"version":2}', 'version: this mock reads version 1'],
  ['{"version":1,"mastodon":{"acounts":[]}}', 'mastodon.acounts: unknown field'],
  [
    '{"version":1,"mastodon":{"tokens":[{"token":"t","scopes":["fly"]}]}}',
    'mastodon.tokens[0].scopes[0]: Mastodon has no scope "fly"',
  ],
  [
    '{"version":1,"extends":"basic","mastodon":{"accounts":[{"acct":"a"},{"acct":"Member"}]}}',
    'mastodon.accounts[1].acct: repeats',
  ],
  [
    '{"version":1,"mastodon":{"emailDomainBlocks":[{"domain":"a"},{"id":1,"domain":"b"}]}}',
    'mastodon.emailDomainBlocks[1].id: repeats',
  ],
  [
    '{"version":1,"extends":"basic","appnet":{"blocks":[{"by":"member","target":"x"}]}}',
    'appnet.blocks[0].target: "x" is not defined',
  ],
])('the scenario file %j is refused with: %s', async (contents, message) => {
  const scenario = file(contents);
  await expect(startMockServer({ scenario })).rejects.toThrow(`${scenario}: ${message}`);
});

test.each([
  [{ dialect: 'old' }, 'dialect: expected documented or current'],
  [{ port: 70_000 }, 'port: expected a whole number'],
  [{ rateLimit: { limitScale: 0 } }, 'rateLimit.limitScale: expected a number above 0'],
  [{ ratelimit: false }, 'ratelimit: unknown field'],
  [{ scenario: 'demmo' }, 'demmo: not basic, demo or a file'],
])('the options %j are refused', async (options, message) => {
  await expect(startMockServer(options)).rejects.toThrow(message);
});
