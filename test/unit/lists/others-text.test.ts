import Papa from 'papaparse';
import { expect, test } from 'vitest';
import { KINDS } from '../../../lib/blocks/model.ts';
import { writeList } from '../../../lib/lists/write.ts';
import { parse } from './support.ts';

test.each(KINDS)('no cell of an export of %s is a formula', (kind) => {
  for (const fields of [{}, { allowWithApproval: true, publicComment: '=2+2' }]) {
    const { text } = writeList(
      kind,
      ['=1+1', '+1', '-1', '@SUM(1)', 'a,=1'].map((target) => ({ target, fields })),
    );
    const cells = Papa.parse(text, { delimiter: ',' }).data.flat();
    expect(cells).toContain("'=1+1");
    expect(cells.filter((cell) => /^[=+@-]/.test(cell))).toEqual([]);
  }
});

test('a row cannot turn round the words that quote it', () => {
  const [override, hebrew] = parse(
    '#domain,#severity\na.example,silence\nb.example,\u202eodd\nc.example,שלום',
  ).problems;
  expect(override.reason).toContain('“odd”');
  expect(hebrew.reason).toContain('“\u2068שלום\u2069”');
});

test('a FIRES filter that names nothing is left out, with the reason', () => {
  const item = (entityKey, recommendedPolicy) => ({
    type: 'Recommendation',
    entityKind: 'domain',
    entityKey,
    recommendedPolicy,
  });
  const list = parse(JSON.stringify({ orderedItems: [item('a.example', 'drop'), item('b.example', 'filter')] }));
  expect(list.entries).toMatchObject([{ target: 'a.example' }]);
  expect(list.problems).toMatchObject([{ reason: expect.stringContaining('a limit or only rejecting media') }]);
});
