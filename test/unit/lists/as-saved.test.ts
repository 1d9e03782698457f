import { describe, expect, test } from 'vitest';
import { parseList } from '../../../lib/lists/parse.ts';
import { bytes, HEADER, parse, targets, withoutLines } from './support.ts';

const ROWS = [
  HEADER.split(','),
  ['bücher.example', 'silence', 'true', 'false', 'café; spam, “abuse”', 'false'],
  ['b.example', 'suspend', 'false', 'true', '', 'true'],
];
const table = (delimiter = ',', cell = (text) => (/[,;]/.test(text) ? `"${text}"` : text)) =>
  ROWS.map((row) => row.map(cell).join(delimiter)).join('\n');
const CLEAN = table();
const utf16 = (text) => Buffer.from(text, 'utf16le');
const windows1252 = (text) => Buffer.from(text.replace('“', '\x93').replace('”', '\x94'), 'latin1');

describe('a file as people save it gives the clean result', () => {
  test.each([
    ['nothing changed', bytes(CLEAN)],
    ['a byte-order mark', bytes(`\ufeff${CLEAN}`)],
    ['UTF-16 with tabs', utf16(`\ufeff${table('\t')}`)],
    ['big-endian UTF-16', utf16(`\ufeff${CLEAN}`).swap16()],
    ['UTF-16 with no mark', utf16(CLEAN)],
    ['Windows-1252', windows1252(CLEAN)],
    ['semicolons', bytes(table(';'))],
    ['a sep line', bytes(`sep=;\n${table(';')}`)],
    ['CRLF', bytes(CLEAN.replaceAll('\n', '\r\n'))],
    ['CR', bytes(CLEAN.replaceAll('\n', '\r'))],
    ['every cell quoted and padded', bytes(table(',', (text) => ` "${text}" `))],
    ['capitals', bytes(table(',', (text) => (text.includes(';') ? `"${text}"` : text.toUpperCase())))],
    ['separate accents', bytes(CLEAN.normalize('NFD'))],
    ['empty rows', bytes(CLEAN.replaceAll('\n', '\n\n,,,,,\n  \n'))],
    ['a title', bytes(`Our "blocklist,,,\nExported,2026-01-02\n\n${CLEAN}`)],
    ['a code fence', bytes(`\`\`\`csv\n${CLEAN}\n\`\`\``)],
    ['limit for silence', bytes(CLEAN.replace('silence', 'Limit'))],
    ['a repeated row', bytes(`${CLEAN}\n${CLEAN.split('\n')[2]}`)],
  ])('%s', (_, file) => {
    const list = parseList(file);
    expect(list.problems).toEqual([]);
    expect(withoutLines(list)).toEqual([
      {
        target: 'xn--bcher-kva.example',
        severity: 'silence',
        rejectMedia: true,
        rejectReports: false,
        publicComment: 'café; spam, “abuse”',
        obfuscate: false,
      },
      { target: 'b.example', severity: 'suspend', rejectMedia: false, rejectReports: true, obfuscate: true },
    ]);
  });
});

describe('names', () => {
  test.each([
    'A.Example.',
    'https://a.example/about?x=1',
    'http://a.example:8080/',
    '*.a.example',
    '.a.example',
    '@a.example',
    'a[.]example',
    '\u00a0a.example\u200b',
    'ａ．ｅｘａｍｐｌｅ',
    '0.0.0.0 a.example',
  ])('%j is a.example', (text) => expect(targets(`${text}\nb.example`)).toEqual(['a.example', 'b.example']));

  test.each([
    ['*.nonsense', 'single word'],
    ['ex**ple.com', 'stars'],
    ['192.0.2.1', 'IP address'],
    ['a..example', 'not a valid domain'],
    ['bad.exa mple', 'not a valid domain'],
    ['https://a.example@b.example/', 'not a valid domain'],
    ['troll@a.example', 'looks like an account'],
  ])('%j is a problem, and its neighbours stay', (text, reason) => {
    const list = parse(`b.example\n${text}\nc.example`);
    expect(list.entries.map(({ target }) => target)).toEqual(['b.example', 'c.example']);
    expect(list.problems).toMatchObject([{ line: 2, kept: false, reason: expect.stringContaining(reason) }]);
  });
});

describe('bad rows', () => {
  test('lines are counted through a comment of several lines', () => {
    const list = parse('domain,severity,comment\na.example,suspend,"one\n\n# two"\nb.example,ban-ish,');
    expect(list.entries[0].publicComment).toBe('one\n\n# two');
    expect(list.problems).toMatchObject([{ line: 5, name: 'b.example', reason: expect.stringContaining('ban-ish') }]);
  });

  test('an unclosed quotation mark costs only its row', () => {
    const list = parse('domain,comment\na.example,"open\nb.example,"x, y"\nc.example,5" disk\nd.example,"open');
    expect(list.entries.map(({ target }) => target)).toEqual(['b.example', 'c.example']);
    expect(list.problems.map(({ line }) => line)).toEqual([2, 5]);
  });

  test('duplicates that disagree are reported, and the first is kept', () => {
    const list = parse('domain,severity\na.example,silence\nA.example,suspend');
    expect(list.entries).toEqual([{ target: 'a.example', line: 2, severity: 'silence' }]);
    expect(list.problems).toMatchObject([{ line: 3, reason: expect.stringMatching(/severity.*Line 2/) }]);
  });

  test.each(['domain,severity\n', ''])('a stray word is not a header, after %j', (header) => {
    const list = parse(`${header}a.example,silence\nserver,silence\nb.example,silence`);
    expect(list.entries.map(({ severity }) => severity)).toEqual(['silence', 'silence']);
    expect(list.problems).toMatchObject([{ kept: false, reason: expect.stringContaining('server') }]);
  });

  test('a row cut short of its severity is kept with a warning', () => {
    expect(parse('domain,severity\na.example').problems).toMatchObject([{ line: 2, kept: true }]);
  });

  test('a long line of spaces is read like any other', () => {
    expect(targets(`#${' '.repeat(1e6)}!\na.example`)).toEqual(['a.example']);
  });

  test('placeholders are not comments', () => {
    expect(parse('domain,comment,obfuscate\na.example,N/A,-')).toMatchObject({
      entries: [expect.not.objectContaining({ publicComment: 'N/A' })],
      problems: [],
    });
  });
});
