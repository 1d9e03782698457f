import { expect, test } from 'vitest';
import { MAX_LIST_BYTES, MAX_LIST_ROWS } from '../../../lib/lists/error.ts';
import { parseList } from '../../../lib/lists/parse.ts';
import { bytes, HEADER, parse } from './support.ts';

const names = (count) => Array.from({ length: count }, (_, index) => `d${index}.example`);
const refusal = (code) => expect.objectContaining({ name: 'ListError', code });

test.each([
  ['empty', ''],
  ['empty', '\n# nothing yet\n'],
  ['follows', 'Account address,Show boosts,Notify on new posts,Languages\nfriend@a.example,true,false,'],
  ['follows', 'friend@a.example,true,false,\nother@a.example,true,false,en'],
  ['mutes', 'Domain;Hide notifications\na.example;true'],
  ['follows', 'Account address,Hide notifications,Show boosts\nfriend@a.example,true,true'],
  ['follows', 'loud@a.example,true\nquiet@a.example,false'],
  ['accountLists', 'Close friends,friend@a.example\nWork,boss@b.example'],
  ['bookmarks', 'https://a.example/users/x/statuses/1\nhttps://b.example/@y/2'],
  ['audit', 'domain,count,percent\na.example,3,50.0'],
  ['webPage', '\n<!DOCTYPE html>\n<html>\na.example\n</html>'],
  ['brokenYaml', '- hostname: a.example\n severity: [suspend'],
  [
    'yamlAliases',
    `a: &a [x, x]\n${[...'bcdefghijklmnopqrstuvwxyz'].map((key, at) => `${key}: &${key} [${`*${String.fromCharCode(97 + at)}, `.repeat(9)}]`).join('\n')}`,
  ],
  ['yamlAliases', 'blocks: &a [*a]'],
  ['pleroma', 'config :pleroma, :instance, name: "a.example"'],
  ['brokenConfig', 'config :pleroma, :mrf_simple,\n  reject: [{"a.example", "x"}, {"b.exam'],
  ['filterList', '! Ours\nsearch.example##a[href*="a.example"]'],
  ['firesDataset', '{"type":"Dataset","endpoints":{"snapshot":"https://fires.example/1/snapshot"}}'],
  ['unknownJson', '{"following":["a.example"]}'],
  ['notAList', '# Ours\n\nSee [our page](https://pal.example).\n\n- [list.csv](list.csv)'],
  ['brokenJson', '[{"domain":"a.example"},'],
  ['unknownJson', '{"error":"Record not found"}'],
  ['unknownJson', '[{"id":"1","acct":"friend@a.example"}]'],
  ['workbook', 'PK\x03\x04....xl/workbook.xml'],
  ['archive', 'PK\x03\x04....list.csv'],
  ['document', '%PDF-1.7'],
  ['notAList', 'Dear all,\nthe meeting is on Tuesday.'],
  ['notAList', 'email,name\nann@a.example,Ann'],
])('refuses as %s: %j', (code, text) => {
  expect(() => parse(text)).toThrow(refusal(code));
});

test('refuses another code page rather than garble a name', () => {
  const windows1251 = Buffer.of(0xef, 0xf0, 0xe8, 0xec, 0xe5, 0xf0, ...bytes('.example'));
  expect(() => parseList(windows1251)).toThrow(refusal('encoding'));
  const shiftJis = Buffer.of(...bytes('a.example,suspend,'), 0x83, 0x58, 0x83, 0x70, 0x83, 0x80);
  expect(() => parseList(shiftJis)).toThrow(refusal('encoding'));
  // Read as Windows-1252, these GBK bytes alternate between letters and punctuation.
  const gbk = Buffer.from('a.example,suspend,\xbf\xb2\xb5\xe4\xb7\xcd\xb8\xdf', 'latin1');
  expect(() => parseList(gbk)).toThrow(refusal('encoding'));
});

test('the limits are exact', () => {
  expect(() => parseList(new Uint8Array(MAX_LIST_BYTES + 1))).toThrow(refusal('tooLarge'));
  expect(parse(['#domain', ...names(MAX_LIST_ROWS)].join('\n')).entries).toHaveLength(MAX_LIST_ROWS);
  expect(() => parse(names(MAX_LIST_ROWS + 1).join('\n'))).toThrow(refusal('tooManyRows'));
  expect(() => parse(JSON.stringify(names(MAX_LIST_ROWS + 1)))).toThrow(refusal('tooManyRows'));
});

test('a comment that looks like another format refuses nothing', () => {
  expect(parse(`${HEADER}\na.example,suspend,false,false,"x\nhostname: b\n|---|---|",false`).entries).toHaveLength(1);
});

test.each([
  ['peers', 'https://a.example/api/v1/instance/peers'],
  ['lifted', 'tier0-retractions.json'],
])('refuses as %s a file named %s', (code, name) => {
  expect(() => parse('["pal.example"]', name)).toThrow(refusal(code));
});

test.each([
  ['CP949', 'bd bac6 d4'],
  ['a CP949 syllable', 'b9 ab'],
  ['EUC-JP', 'b9 d3 a4 e9'],
  ['Big5', 'a9 55 a7 a3'],
  ['KOI8-R', 'd3 d0 c1 cd'],
  ['a Windows-1251 word', 'e4 e0'],
  ['Windows-1250', '7a b3 6f'],
  ['Mac Roman', '63 61 66 8e'],
  ['CP850', '62 94 73 65'],
  ['ISO-2022-JP', '1b 24 42 39 53 1b 28 42'],
])('refuses %s, which it cannot tell from other encodings', (_, hex) => {
  const file = Buffer.concat([
    bytes('a.example,'),
    Buffer.from(hex.replaceAll(' ', ''), 'hex'),
    bytes('\nb.example,x'),
  ]);
  expect(() => parseList(file)).toThrow(refusal('encoding'));
});

test.each(['déjà créé à Noël', 'Größe, ÄRGER', '¿Qué? ¡año!', 'ação e não', 'ääni på ö', '5 £, 20 °C, « oui »'])(
  'reads the Western comment %s, and says which encoding it assumed',
  (publicComment) => {
    const list = parseList(Buffer.from(`domain;comment\na.example;${publicComment}`, 'latin1'));
    expect(list).toMatchObject({ assumedEncoding: 'Windows-1252', entries: [{ publicComment }] });
  },
);
