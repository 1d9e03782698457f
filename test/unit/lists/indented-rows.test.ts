import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { SAMPLE_ROWS } from '../../../lib/lists/table/records.ts';
import { HEADER, parse } from './support.ts';

const CELLS = {
  domain: ['a.example', 'b.example', 'c.example', 'A.example', '*.a.example', 'b*d.example', 'xn--a.example', 'a.b1'],
  severity: ['suspend', 'suspend', 'silence', 'noop', 'Limit', 'allow', 'lifted', 'nonsense', ''],
  reject_media: ['true', 'false', 'TRUE', 'yes', '', 'maybe'],
  reject_reports: ['true', 'false', '0'],
  public_comment: ['', 'spam', '"spam, and ""more"""', 'N/A', "'=1+1", 'e\u0301', ' padded ', '"two\nlines"', '"'],
  private_comment: ['', 'ours', '-'],
  obfuscate: ['true', 'false', 'f'],
};
const HEADERS = [HEADER, 'domain,severity', 'domain,public_comment', 'domain,severity,private_comment,obfuscate'];
const BETWEEN = ['', '# Limited', '# Allowed', '## No longer blocked', '# Suspended', 'd.example', 'e.example,,,,,,,x'];

test('a row far down a table reads the same with a space before it', async () => {
  const table = fc.constantFrom(...HEADERS).chain((header) => {
    const names = header.replaceAll('#', '').split(',');
    const row = fc.tuple(...names.map((name) => fc.constantFrom(...CELLS[name]))).map((cells) => cells.join(','));
    const line = fc.oneof({ arbitrary: row, weight: 8 }, fc.constantFrom(...BETWEEN));
    const rest = names.slice(1).map((name) => CELLS[name][1]);
    const top = Array.from({ length: SAMPLE_ROWS }, (_, index) => [`top-${index}.example`, ...rest].join(','));
    return fc.array(line, { minLength: 1, maxLength: 25 }).map((lines) => ({ top: [header, ...top], lines }));
  });
  await fc.assert(
    fc.property(table, ({ top, lines }) => {
      const indented = lines.map((line) => (/^\w/.test(line) ? ` ${line}` : line));
      const read = (body) => {
        const list = parse(`${[...top, ...body].join('\n')}\n`);
        // A stray quotation mark can draw the next rows into a comment, with their spaces.
        return JSON.parse(JSON.stringify(list).replaceAll('\\n ', '\\n'));
      };
      expect(read(lines)).toEqual(read(indented));
    }),
    { seed: 5, numRuns: 100 },
  );
});
