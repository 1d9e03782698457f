import * as fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { normalizeDomain, normalizeHost } from '../../../lib/blocks/domain.ts';
import { parseEmail } from '../../../lib/blocks/email.ts';
import { normalizeHandle } from '../../../lib/blocks/handle.ts';
import { Failure } from '../../../lib/blocks/problem.ts';
import { parseServerAddress } from '../../../lib/blocks/server-address.ts';
import { plainSpelling } from '../../../lib/blocks/spelling.ts';
import { splitTyped } from '../../../lib/blocks/typed-names.ts';
import { detectTyped, domainRequest } from '../../../lib/page/typed.ts';

test.each([
  ['@Ann@A.example', 'ann@a.example', 'a.example'],
  ['(“acct:ann@a.example”),', 'ann@a.example', 'a.example'],
  ['\u202a@ann@a.example\u202c', 'ann@a.example', 'a.example'],
  ['Bücher.example.', null, 'xn--bcher-kva.example'],
  ['https://a.example/@ann/123', 'ann@a.example', 'a.example'],
  ['social.a.example/@ann@b.example', 'ann@b.example', 'b.example'],
  ['troll@app.net', 'troll@app.net', null],
])('%j is the author %j on %j', (typed, author, domain) => {
  expect(detectTyped(typed)).toMatchObject({ author, domain });
});

test.each([
  '',
  'word',
  '@ann',
  'two words.example',
  '192.0.2.1',
  'ann@handle.invalid',
  'app.net',
  'javascript:a.b()',
  '*oisy.example',
  'noisy.exampl*',
  'no**y.example',
  '~~mended.example~~',
  '# noisy.example',
  '!community@a.example',
  'a.example、b.example',
  'a.example’s',
  'a.exampleです',
  '[a guide](guide)',
])('%j is no target', (typed) => expect(detectTyped(typed)).toBeNull());

const WRAPPINGS = [
  ...[
    '_、',
    '_。',
    '「_」',
    '（_）',
    '«_»',
    '„_“',
    '¿_?',
    '_،',
    '_।',
    '_！',
    '_…',
    '`_`',
    '**_**',
    '(*_*)',
    '<_>',
    '"_",',
  ],
  ...['- _', '\u200b_\u2060', '\u2067_\u2069', '\u00ad_\ufe0f', '_ 😡', '[_](https://archive.example/1)'],
];

describe.each(WRAPPINGS)('written as %j', (wrapping) => {
  const wrap = (name) => wrapping.replace('_', name);

  test.each([
    'a.example',
    'a[.]example',
    'a (dot) example',
    'ａ．ｅｘａｍｐｌｅ',
    'a。example',
    'hxxps[:]//a[.]example/',
  ])('%s is a domain and a server', (name) => {
    const typed = wrap(name);
    expect(detectTyped(typed)).toMatchObject({ author: null, domain: 'a.example' });
    expect(parseServerAddress(typed).url.origin).toBe('https://a.example');
  });

  test.each([
    '＠ann_＠a.example',
    'ann_ [at] a [dot] example',
    'web+ap:@ann_@a.example',
    'web+ap://a.example/@ann_',
    'https://a.example/@ann_',
  ])('%s is an account', (name) => {
    expect(detectTyped(wrap(name))).toMatchObject({ author: 'ann_@a.example', domain: 'a.example' });
    expect(parseServerAddress(wrap(name)).url.origin).toBe('https://a.example');
  });
});

test.each([
  ['*.a.example', null],
  ['_a.example_', null],
  ['_ann@a.example', '_ann@a.example'],
  ['[@ann](https://a.example/@ann)', 'ann@a.example'],
  ['[her page](https://a.example/@ann "title")', 'ann@a.example'],
])('%j is on a.example, by %j', (typed, author) => {
  expect(detectTyped(typed)).toMatchObject({ author, domain: 'a.example' });
});

test.each(['a.example,b.example', 'a.example、b.example', 'a"b.example'])('%j is no server', (typed) => {
  expect(() => parseServerAddress(typed)).toThrow(/^invalidServer/);
});

test.each([
  ['a.example # reported by pal.example, chum.example', ['a.example']],
  ['# pal.example\n- a.example (see pal.example)\n2. b.example - like pal.example', ['a.example', 'b.example']],
  ['a.example、b.example，c.example d.example;a.example', ['a.example', 'b.example', 'c.example', 'd.example']],
  ['troll [at] a.example, b (dot) example', ['troll@a.example', 'b.example']],
  ['a.example was reported by pal.example', ['a.example was reported by pal.example']],
  [
    '[the troll](https://a.example/@troll) https://b.example/#top',
    ['https://a.example/@troll', 'https://b.example/#top'],
  ],
  ['troll spammer', ['troll', 'spammer']],
])('the entries of %j are %j', (typed, entries) => expect(splitTyped(typed)).toEqual(entries));

test('only a guessed domain is checked through its author', () => {
  const requestFor = (typed: string) => domainRequest(detectTyped(typed) as never);
  expect(requestFor('https://a.example/@ann')).toEqual({
    op: 'add',
    target: 'a.example',
    isGuess: true,
    viaAuthor: 'ann@a.example',
  });
  expect(requestFor('ann@a.example')).toEqual({ op: 'add', target: 'a.example', author: 'ann@a.example' });
  expect(requestFor('ann@app.net')).toBeNull();
});

describe('any text', () => {
  const PIECES = [
    ...[
      'https://',
      'http://',
      'acct:',
      'mailto:',
      'a',
      'Ann',
      'example',
      '.example',
      'app.net',
      'localhost',
      'xn--',
      '1',
    ],
    ...[
      'users',
      'statuses',
      'ü',
      'ß',
      '。',
      '\u200d',
      '\u202e',
      '\ud800',
      '\0',
      '%',
      '%40',
      ...'@@..//:?#-_ <>()[]\\*"',
    ],
  ];
  const pieced = fc.array(fc.constantFrom(...PIECES), { maxLength: 6 }).map((pieces) => pieces.join(''));
  const valid = fc.constantFrom('ann@a.example', 'https://a.example/@ann/1', 'a.example', 'http://localhost:1');
  const damaged = fc
    .tuple(valid, fc.nat(25), pieced)
    .map(([text, at, noise]) => text.slice(0, at) + noise + text.slice(at));
  const text = fc.oneof(pieced, damaged, fc.string({ unit: 'binary' }));
  const SEEDED = { seed: 7, numRuns: 5000 };

  test('gives no target, or one in its stored spelling', async () => {
    let targets = 0;
    await fc.assert(
      fc.property(text, (typed) => {
        const { author, domain } = detectTyped(typed) ?? {};
        if (domain) expect(normalizeDomain(domain)).toBe(domain);
        if (typeof author === 'string') expect(normalizeHandle(author)).toBe(author);
        else if (author) expect(author.resolveUrl).toMatch(/^https?:\/\//);
        if (author || domain) targets += 1;
      }),
      SEEDED,
    );
    expect(targets).toBeGreaterThan(200);
  });

  test('gives a server that is safe for a token, or a named refusal', async () => {
    await fc.assert(
      fc.property(text, (typed) => {
        let url: URL;
        try {
          url = parseServerAddress(typed).url;
        } catch (error) {
          return error instanceof Failure;
        }
        return (
          !url.username && (url.protocol === 'https:' || /(^|\.)localhost$|^127\.[\d.]+$|^\[::1]$/.test(url.hostname))
        );
      }),
      SEEDED,
    );
  });

  // In quadratic time a million characters would take many minutes.
  test.each(['.', ' ', 'a.', '@', '/', '<', 'a@', '%', 'ü', '\u200b', '[', '[a](', '*', '( '])(
    'a million of %j are refused without a hang',
    (piece) => {
      const typed = `x${piece.repeat(1_000_000)}@@x`;
      expect(plainSpelling(typed)).toMatch(/^x.*x$/s);
      expect(splitTyped(typed)[0]).toMatch(/^x/);
      expect([detectTyped, parseEmail, normalizeHost, normalizeHandle].map((read) => read(typed))).toEqual(
        Array(4).fill(null),
      );
      expect(() => parseServerAddress(typed)).toThrow(/^invalidServer: .{0,50}$/);
    },
  );
});
