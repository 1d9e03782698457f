import { describe, expect, test } from 'vitest';
import { isLoopbackHost, normalizeDomain, normalizeHost, parentDomains } from '../../../lib/blocks/domain.ts';
import { canonicalEmail, hashEmail, normalizeHash, parseEmail } from '../../../lib/blocks/email.ts';
import { normalizeHandle } from '../../../lib/blocks/handle.ts';
import { hostPattern, parseServerAddress } from '../../../lib/blocks/server-address.ts';
import { bothSpellings } from '../../../lib/blocks/unicode.ts';

describe('domains', () => {
  test.each([
    [' Example.COM ', 'example.com'],
    ['example.com.', 'example.com'],
    ['Bücher.example', 'xn--bcher-kva.example'],
    ['bu\u0308cher.example', 'xn--bcher-kva.example'],
    ['faß.example', 'fass.example'],
    ['FAẞ.example', 'fass.example'],
    ['example.ΟΔΟΣ', 'example.xn--pxavbq'],
    ['a\u200db.example', 'ab.example'],
    ['ｅｘａｍｐｌｅ。com', 'example.com'],
    ['com', 'com'],
  ])('%j is stored as %s', (typed, stored) => {
    expect([normalizeHost(typed), normalizeHost(stored)]).toEqual([stored, stored]);
  });

  test.each([
    ...['', ' ', '.', '.example.com', 'a..b', '*.example.com', 'ex**ple.com', 'a_b.com', 'example.com:8080', '[::1]'],
    ...['https://example.com', 'a/b', 'a b', 'u@example.com', 'ü@example.com', 'ü.example/path', '\ue000.example'],
    `${'a'.repeat(64)}.com`,
    `${'a.'.repeat(127)}com`,
  ])('%j is no host', (typed) => expect(normalizeHost(typed)).toBeNull());

  test("a server's name has two labels and is no address", () => {
    expect(['a.example', 'com', '192.0.2.1'].map(normalizeDomain)).toEqual(['a.example', null, null]);
  });

  test('parents come nearest first', () => expect(parentDomains('a.b.example')).toEqual(['b.example', 'example']));

  test('only this machine is loopback', () => {
    const own = ['localhost', 'a.localhost', '127.0.0.1', '[::1]'];
    expect([...own, 'notlocalhost', 'localhost.example', '127.0.0.1.example'].filter(isLoopbackHost)).toEqual(own);
  });

  test('an international name is shown in both spellings', () => {
    expect(bothSpellings('ann@xn--bcher-kva.example')).toBe('ann@bücher.example (ann@xn--bcher-kva.example)');
    expect(['a.example', 'xn--a.example'].map(bothSpellings)).toEqual(['a.example', 'xn--a.example']);
  });
});

test.each([
  [' @Ann@A.Example ', 'ann@a.example'],
  ['a.n-n@bücher.example', 'a.n-n@xn--bcher-kva.example'],
  ...['ann', '@@a.example', 'a@b@c', 'a b@c.example', 'ann@', 'ann@ a.example', '../x@a.example'].map((bad) => [
    bad,
    null,
  ]),
])('the handle %j is %j', (typed, handle) => expect(normalizeHandle(typed as string)).toBe(handle));

describe('email addresses', () => {
  test("the hash is Mastodon's", async () => {
    expect(canonicalEmail('Te.st+x@Example.com')).toBe('test@example.com');
    expect(await hashEmail('Te.st+x@Example.com')).toBe(
      '973dfe463ec85785f5f95af5ba3906eedb2d931c24e69824a89ea65dba4e813b',
    );
    expect(['noat', '+x@b.c', 'a@Bü.c+d'].map(canonicalEmail)).toEqual(['noat@', '@b.c', 'a@bü.c+d']);
  });

  test.each([
    ['mailto:a%2Bb@mail.example?subject=Hi', 'a+b@mail.example'],
    ['Ann <Ann@mail.example>', 'Ann@mail.example'],
    ...['a@b', 'mailto:%', 'a@x.example,b@x.example', '@ann@a.example', 'a@mail.example.'].map((bad) => [bad, null]),
  ])('%j holds %j', (typed, address) => expect(parseEmail(typed as string)).toBe(address));

  test('a hash is 64 hex digits', () => {
    expect([` ${'A'.repeat(64)}`, 'a'.repeat(63), 'g'.repeat(64)].map(normalizeHash)).toEqual([
      'a'.repeat(64),
      null,
      null,
    ]);
  });
});

describe('a server as people type it', () => {
  test.each([
    [' Example.Social ', 'https://example.social'],
    ['example.social.', 'https://example.social'],
    ['example.social/home', 'https://example.social'],
    ['example.social:8443', 'https://example.social:8443'],
    ['HTTPS://example.social/@ann/1?x#y', 'https://example.social'],
    ['example.social/@ann@other.example', 'https://example.social'],
    ['@ann@example.social', 'https://example.social'],
    ['ann@example.social', 'https://example.social'],
    ['@example.social', 'https://example.social'],
    ['bücher.example', 'https://xn--bcher-kva.example'],
    ['localhost:4545', 'http://localhost:4545'],
    ['127.0.0.1:4545', 'http://127.0.0.1:4545'],
    ['https://home.localhost', 'https://home.localhost'],
  ])('%j is %s', (typed, origin) => expect(parseServerAddress(typed).url.origin).toBe(origin));

  test.each([
    ['http://example.social', 'insecureServer'],
    ['http://localhost.example', 'insecureServer'],
    ...[
      '',
      'two words',
      'ftp://example.social',
      'javascript:alert(1)',
      'https://good.example@bad.example',
      '@',
      'a@b@c',
    ].map((typed) => [typed, 'invalidServer']),
  ])('%j is refused as %s', (typed, code) => expect(() => parseServerAddress(typed)).toThrow(code));

  test('a host pattern has no port', () =>
    expect(hostPattern(new URL('http://localhost:1/x'))).toBe('http://localhost/*'));
});
