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
  ['mutes', 'Account address;Hide notifications\nloud@a.example;true'],
  ['accountLists', 'Close friends,friend@a.example\nWork,boss@b.example'],
  ['bookmarks', 'https://a.example/users/x/statuses/1\nhttps://b.example/@y/2'],
  ['audit', 'domain,count,percent\na.example,3,50.0'],
  ['webPage', '\n<!DOCTYPE html>\n<html>\na.example\n</html>'],
  ['markdown', '| domain | reason |\n|---|---|\n| a.example | spam |'],
  ['yaml', '- hostname: a.example\n  severity: suspend'],
  ['pleroma', '{"mrf_simple":{"reject":["a.example"]}}'],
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

test('warns of a title that says allowlist', () => {
  expect(parse('# Our allowlist\na.example').problems).toMatchObject([{ line: 1, kept: true }]);
});
