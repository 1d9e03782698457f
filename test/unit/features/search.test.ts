import 'fake-indexeddb/auto';
import { beforeEach, describe, expect, test, vi } from 'vitest';
import { hashEmail } from '../../../lib/blocks/email.ts';
import { KINDS } from '../../../lib/blocks/model.ts';
import { readAnswer } from '../../../lib/features/search/answer.ts';
import { applies } from '../../../lib/features/search/findings.ts';
import { findTextMatches } from '../../../lib/features/search/text-matches.ts';
import { explanationOf, gapLines, limitLines, verdictOf } from '../../../lib/features/search/wording.ts';
import type { Database } from '../../../lib/store/database.ts';
import { shardOf } from '../../../lib/store/list-shards.ts';
import { openDatabase } from '../../../lib/store/upgrade.ts';

vi.mock('../../../lib/browser.ts', async () => {
  const { localeFiles } = await import('../../../scripts/locales.ts');
  const messages = JSON.parse(localeFiles()[0].contents);
  return { browser: { i18n: { getMessage: (key) => messages[key]?.message } } };
});

const NOW = Date.UTC(2030, 0, 10);
const HOUR = 3_600_000;
const connectionOf = (id, offers = {}) => ({
  id,
  program: 'mastodon',
  baseUrl: 'https://home.example',
  handle: `${id}@home.example`,
  offers: { ...Object.fromEntries(KINDS.map((kind) => [kind, 'full'])), ...offers },
});
const ME = connectionOf('me');

let db: Database;
beforeEach(async () => {
  db = await openDatabase(crypto.randomUUID());
  for (const connectionId of ['me', 'other'])
    for (const kind of KINDS) await db.put('syncs', { connectionId, kind, checkedAt: NOW, completedAt: NOW });
});

const block = (kind, target, fields = {}, connectionId = 'me') =>
  db.put('blocks', { connectionId, kind, target, fields });
const ask = (text, connections = [ME]) => readAnswer(db, connections, text, NOW);
const verdict = async (text, connections?) => verdictOf(await ask(text, connections), 0, true, NOW).join(' ');
const applying = async (text) =>
  (await ask(text)).findings.filter((one) => applies(one, NOW)).map(({ kind, target }) => `${kind} ${target}`);

async function subscribe(kind, target, more = {}) {
  const subscription = { connectionId: 'me', kind, id: 's', url: 'https://lists.example/a.csv', createdAt: 0 };
  await db.put('subscriptions', { ...subscription, checkedAt: NOW, version: { readAt: NOW }, ...more });
  await db.put('listShards', {
    connectionId: 'me',
    subscriptionId: 's',
    index: shardOf(target),
    lines: `${target}\t{}`,
  });
}

describe('with every kind of block on one name', () => {
  const HASH = '973dfe463ec85785f5f95af5ba3906eedb2d931c24e69824a89ea65dba4e813b';
  const [ACCOUNT, MUTE, MAILBOX] = ['account test@example.com', 'mute test@example.com', `canonicalEmail ${HASH}`];
  const DOMAIN_KINDS = ['domain', 'link', 'serverDomain', 'emailDomain'];
  const [DOMAIN, LINK, SERVER, MAIL] = DOMAIN_KINDS.map((kind) => `${kind} example.com`);
  beforeEach(async () => {
    for (const kind of ['account', 'mute']) await block(kind, 'test@example.com');
    for (const kind of DOMAIN_KINDS) await block(kind, 'example.com');
    await block('canonicalEmail', await hashEmail('test@example.com'));
  });

  test.each([
    ['@Test@Example.com', [ACCOUNT, MUTE, DOMAIN, SERVER]],
    ['test@example.com', [ACCOUNT, MUTE, DOMAIN, SERVER, MAIL, MAILBOX]],
    ['T.est+x@example.com', [MAIL, MAILBOX]],
    ['mailto:test@example.com', [MAIL, MAILBOX]],
    ['Tess <test@example.com>', [MAIL, MAILBOX]],
    [HASH.toUpperCase(), [MAILBOX]],
    ['https://example.com/@test/101', [ACCOUNT, MUTE, DOMAIN, LINK, SERVER]],
    ['https://home.example/@test@example.com', [ACCOUNT, MUTE, DOMAIN, SERVER]],
    ['https://news.example.com/story?id=1', [LINK, SERVER]],
    ['“example[.]com”', [DOMAIN, LINK, SERVER, MAIL]],
    ['a.b.example.com', [LINK, SERVER, MAIL]],
    ['@test@sub.example.com', [SERVER]],
    ['notexample.com', []],
    ['example.com.au', []],
    ['example', []],
  ])('%s', async (text, wanted) => expect(await applying(text)).toEqual(wanted));

  test('a user’s block on the parent is named as not covering', async () => {
    const [finding] = (await ask('@test@sub.example.com')).findings;
    expect(explanationOf(finding, NOW)).toEqual(['This is only for example.com itself. It does not cover subdomains.']);
  });
});

test('the nearest server block decides, while every email-domain block applies', async () => {
  await block('serverDomain', 'example', { severity: 'suspend' });
  await block('serverDomain', 'wide.example', { severity: 'noop' });
  await block('emailDomain', 'example');
  await block('emailDomain', 'wide.example', { allowWithApproval: true });
  expect(await applying('a.wide.example')).toEqual([
    'serverDomain wide.example',
    'emailDomain wide.example',
    'emailDomain example',
  ]);
  expect((await ask('a.wide.example')).findings[1]).toMatchObject({ target: 'example', overriddenBy: 'wide.example' });
});

test('an international name and a local handle are found as they are stored', async () => {
  await block('domain', 'xn--bcher-kva.example');
  await block('account', 'pest@home.example');
  expect(await applying('Bücher.example')).toEqual(['domain xn--bcher-kva.example']);
  expect(await applying('@pest')).toEqual(['account pest@home.example']);
});

test('an address that the server once resolved stands for that handle and its domain', async () => {
  await block('account', 'troll@noisy.example');
  await block('domain', 'social.noisy.example');
  await db.put('aliases', {
    connectionId: 'me',
    requested: 'troll@social.noisy.example',
    handle: 'troll@noisy.example',
  });
  expect(await applying('https://social.noisy.example/@troll')).toEqual(['account troll@noisy.example']);
});

test('an address with no name in it is not called unblocked', async () => {
  const address = 'https://far.example/notice/AbCdEfGhIjKlMnOp12';
  expect(await verdict(address)).toContain('as far as Palisade can tell');
  expect(limitLines(await ask(address))).toEqual([expect.stringContaining('does not show whose it is')]);
});

test('a mute that has ended, and a block that is waiting, do not apply', async () => {
  await block('mute', 'troll@noisy.example', { endsAt: NOW - 1 });
  const openKey = ['me', 'domain', 'noisy.example'];
  await db.put('actions', { id: 'a', batchId: 'b', op: 'add', state: 'waiting', openKey });
  expect(await verdict('@troll@noisy.example')).toBe('None of your blocks applies to this. 1 change is still waiting.');
});

test('a subscribed list that names a parent is told of, with the user’s override', async () => {
  await subscribe('serverDomain', 'wide.example');
  await db.put('overrides', {
    connectionId: 'me',
    kind: 'serverDomain',
    target: 'wide.example',
    said: 'lifted',
    at: 1,
  });
  expect(await verdict('a.wide.example')).toBe(
    'None of your blocks applies to this. A list that you subscribe to names it.',
  );
  expect(explanationOf((await ask('a.wide.example')).findings[0], NOW)[1]).toContain('You lifted it');
});

test('a list of exact domains says nothing of a subdomain', async () => {
  await subscribe('domain', 'wide.example');
  expect((await ask('a.wide.example')).findings).toEqual([]);
});

test('each connection answers for itself', async () => {
  await block('domain', 'noisy.example', {}, 'other');
  const { findings } = await ask('noisy.example', [ME, connectionOf('other')]);
  expect(findings.map(({ connection }) => connection.id)).toEqual(['other']);
});

test.each([
  [{}, 'has not yet read all of Domains'],
  [{ completedAt: NOW - 2 * HOUR }, 'Domains on me@home.example may be out of date'],
  [{ completedAt: NOW - 24 * HOUR, checkedAt: NOW }, 'may be out of date'],
  [{ completedAt: NOW, problem: { code: 'offline' } }, 'may be out of date'],
  [{ completedAt: NOW, unread: 1 }, 'could not be read'],
])('a list in the state %j qualifies the answer, where it bears on it', async (state, line) => {
  await db.put('syncs', { connectionId: 'me', kind: 'domain', ...state });
  expect(gapLines(await ask('noisy.example'))).toEqual([expect.stringContaining(line)]);
  expect(await verdict('noisy.example')).toContain('as far as Palisade can tell');
  expect(await verdict('some words')).toBe('Nothing that Palisade has read has these words.');
  expect(await verdict('mailto:a@noisy.example')).toBe('None of your blocks applies to this.');
});

test('a narrow sign-in is a gap, and a missing role is none', async () => {
  const connection = connectionOf('me', { link: 'noScope', serverDomain: 'noRole', emailDomain: 'noRole' });
  const answer = await ask('noisy.example', [connection]);
  expect([...gapLines(answer), ...limitLines(answer)]).toEqual([expect.stringContaining('cannot read Links,')]);
});

test.each([
  [{ version: undefined }, 'has not been read yet'],
  [{ failure: { at: NOW } }, 'is shown as it was on'],
])('a subscription with %j is told of', async (state, line) => {
  await subscribe('domain', 'other.example', state);
  expect(gapLines(await ask('noisy.example'))).toEqual([expect.stringContaining(line)]);
});

test('mentions need every word, leave out what the answer names, and are counted past the limit', async () => {
  await block('account', 'troll@noisy.example');
  const texts = ['troll@noisy.example', 'b@x.example\nalt of troll@noisy.example', 'c@x.example\nanother troll'];
  const rows = new Map(texts.map((text) => [text, { target: text.split('\n')[0], text }]));
  const mentions = async (text, limit) => {
    const { first, count } = findTextMatches([{ connection: ME, kind: 'account', rows }], await ask(text), limit);
    return [count, ...first.map(({ target }) => target)];
  };
  expect(await mentions('https://noisy.example/@troll', 9)).toEqual([1, 'b@x.example']);
  expect(await mentions('TROLL another', 9)).toEqual([1, 'c@x.example']);
  expect(await mentions('troll', 1)).toEqual([3, 'troll@noisy.example']);
});
