import { expect, test } from 'vitest';
import { parseList } from '../../../lib/lists/parse.ts';
import { bytes } from './support.ts';

const commentsOf = (list) => list.entries.map(({ publicComment }) => publicComment);

test.each([
  ['Shift_JIS', 'スパム 迷惑行為、差別的発言', '8358837083802096c098668d7388d781418db795ca934994ad8cbe'],
  ['EUC-JP', 'スパム 迷惑行為、差別的発言', 'a5b9a5d1a5e020ccc2cfc7b9d4b0d9a1a2bab9caccc5aac8afb8c0'],
  ['ISO-2022-JP', 'スパム 迷惑行為', '1b24422539255125601b2842201b24424c424f47395430591b2842'],
  ['EUC-KR', '스팸 괴롭힘과 혐오 발언', 'bdbac6d420b1abb7d3c8fbb0fa20c7f8bfc020b9dfbef0'],
  ['GB18030', '垃圾信息 骚扰和仇恨言论', 'c0acbbf8d0c5cfa220c9a7c8c5bacdb3f0baded1d4c2db'],
  ['Big5', '垃圾訊息 騷擾和仇恨言論', 'a955a7a3b054aea720c4ccc25aa94da4b3abeba8a5bdd7'],
])('reads a comment in %s, and says which encoding it assumed', (assumedEncoding, comment, hex) => {
  const list = parseList(Buffer.concat([bytes('a.example,'), Buffer.from(hex, 'hex'), bytes('\nb.example,x')]));
  expect([list.assumedEncoding, commentsOf(list)]).toEqual([assumedEncoding, [comment, 'x']]);
});

test.each(['déjà créé à Noël', 'Größe, ÄRGER', '¿Qué? ¡año!', 'ação e não', 'ääni på ö', '5 £, 20 °C, « oui »'])(
  'reads the Western comment %s, and says which encoding it assumed',
  (comment) => {
    const list = parseList(Buffer.from(`domain;comment\na.example;${comment}`, 'latin1'));
    expect([list.assumedEncoding, commentsOf(list)]).toEqual(['Windows-1252', [comment]]);
  },
);

test.each([
  ['UTF-8', (text) => bytes(text), undefined],
  ['UTF-16', (text) => Buffer.from(`\ufeff${text}`, 'utf16le'), undefined],
  ['Windows-1252', (text) => Buffer.from(text, 'latin1'), 'Windows-1252'],
])('finds the only accent at the end of a long file in %s', (_, save, assumedEncoding) => {
  const rows = Array.from({ length: 20_000 }, (_, index) => `d${index}.example,spam`);
  const list = parseList(save(['domain,comment', ...rows, 'last.example,café au lait'].join('\n')));
  expect([list.assumedEncoding, commentsOf(list).at(-1)]).toEqual([assumedEncoding, 'café au lait']);
});

test('reads UTF-16 that is mostly Japanese, in both byte orders', () => {
  const comment = '一方的な嫌がらせとスパムのため😠'.repeat(5);
  const file = Buffer.from(`\ufeffa.example,${comment}\nb.example,${comment}`, 'utf16le');
  for (const saved of [file, Buffer.from(file).swap16()])
    expect(commentsOf(parseList(saved))).toEqual([comment, comment]);
});

test.each(['BMW.example', 'MZ.example'])('%s, which begins as a binary file does, is text', (name) => {
  const list = parseList(bytes(`${name}\nb.example`));
  expect([list.assumedEncoding, list.entries[0].target]).toEqual([undefined, name.toLowerCase()]);
});

test.each([
  ['encoding', Buffer.from('fffe000061000000', 'hex')],
  ['binary', Uint8Array.from({ length: 2000 }, (_, index) => (index * 37) % 256)],
])('refuses as %s what is no text that it can read', (code, file) => {
  expect(() => parseList(file)).toThrow(expect.objectContaining({ code }));
});
