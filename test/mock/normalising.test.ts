import { describe, expect, test } from 'vitest';
import { DOMAINS, EMAIL_DOMAINS, invalid, SERVER_DOMAINS, useMock } from './harness.ts';

const { admin } = useMock({ dialect: 'current' });

const STORED = [
  [' Spam.EXAMPLE\t', 'spam.example'],
  ['spam.example/', 'spam.example'],
  ['spam.example.', 'spam.example'],
  ['sp%61m.example', 'spam.example'],
  ['MÜLL.example', 'xn--mll-hoa.example'],
  ['straße.example', 'strasse.example'],
  ['１２.example', '12.example'],
  ...['localhost', 'example', '192.0.2.1', '-a-.example', 'spam.example..', '.'].map((same) => [same, same]),
];
const BAD_LABELS = [
  '.spam.example',
  'a..b',
  '*.spam.example',
  'sp**.example',
  'a_b.example',
  'a.example:8080',
  '[::1]',
  `${'a'.repeat(64)}.example`,
  'abcd.'.repeat(52),
];
const NOT_HOSTS = ['https://spam.example', 'a/b', 'spam.example//', 'a b', 'u@spam.example', '\u00a0spam.example'];

describe.each([DOMAINS, SERVER_DOMAINS, EMAIL_DOMAINS])('%s', (path) => {
  test.each(STORED)('stores %j as %s', async (domain, stored) => {
    await admin.post(path, { domain });
    expect((await admin.get(path)).body.map((row) => row.domain ?? row)).toEqual([stored]);
  });

  test.each(BAD_LABELS)('%j is invalid', async (domain) => {
    expect(await admin.post(path, { domain })).toMatchObject(invalid('Domain is invalid'));
  });

  test.each(NOT_HOSTS)('%j is invalid twice', async (domain) => {
    expect(await admin.post(path, { domain })).toMatchObject(invalid('Domain is invalid, Domain is invalid'));
  });

  test.each(['\ue000.example', `${'ü'.repeat(70)}.example`])(
    '%j, on which Mastodon crashes, is refused',
    async (domain) => {
      expect((await admin.post(path, { domain })).status).toBe(422);
    },
  );
});
