import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { normalizeDomain } from '../../../lib/blocks/domain.ts';
import { normalizeHash } from '../../../lib/blocks/email.ts';
import { normalizeHandle } from '../../../lib/blocks/handle.ts';
import { SEVERITIES } from '../../../lib/blocks/model.ts';
import { ListError } from '../../../lib/lists/error.ts';
import { parseList } from '../../../lib/lists/parse.ts';
import { writeList } from '../../../lib/lists/write.ts';
import { bytes, HEADER, parse, targets, withoutLines } from './support.ts';

const SEEDED = { seed: 5, numRuns: 1500 };
const NORMALIZE = { domains: normalizeDomain, handles: normalizeHandle, hashes: normalizeHash };
const pieces = (...parts) =>
  fc.array(fc.constantFrom(...parts), { maxLength: 40, size: 'max' }).map((all) => all.join(''));

test('any input gives valid, distinct entries or a ListError', async () => {
  const text = pieces(
    ...',;\t"\n\n\r #*@[]{}:ü',
    'a.example',
    'b.example',
    'domain',
    'severity',
    'limit',
    'true',
    HEADER,
  );
  const json = fc.array(
    fc.dictionary(fc.constantFrom('domain', 'severity', 'comment', 'digest'), fc.oneof(fc.jsonValue(), fc.domain())),
  );
  const file = fc.oneof(
    fc.uint8Array(),
    text.map(bytes),
    json.map((value) => bytes(JSON.stringify(value))),
  );
  await fc.assert(
    fc.property(file, (input) => {
      let list: ReturnType<typeof parseList>;
      try {
        list = parseList(input);
      } catch (error) {
        expect(error).toBeInstanceOf(ListError);
        return;
      }
      const found = list.entries.map(({ target }) => target);
      expect(new Set(found).size).toBe(found.length);
      expect(found.map((target) => NORMALIZE[list.targets](target))).toEqual(found);
      expect(structuredClone(list)).toStrictEqual(list);
    }),
    SEEDED,
  );
});

test('exported server blocks read back unchanged, without private comments', async () => {
  const fields = fc.record({
    severity: fc.constantFrom(...SEVERITIES),
    rejectMedia: fc.boolean(),
    rejectReports: fc.boolean(),
    obfuscate: fc.boolean(),
    publicComment: pieces(...`'=+-@",;|\t\n #é`, 'N/A', 'sep=;', 'domain', 'b.example', '😀').map((text) =>
      text.trim(),
    ),
  });
  await fc.assert(
    fc.property(fc.array(fields, { maxLength: 5 }), (all) => {
      const blocks = all.map((each, index) => ({
        target: `d${index}.example`,
        fields: { ...each, privateComment: 'secret' },
      }));
      const { text } = writeList('serverDomain', blocks);
      expect(text).not.toContain('secret');
      expect(withoutLines(parse(text))).toEqual(
        all.map((each, index) => ({
          ...each,
          target: `d${index}.example`,
          publicComment: each.publicComment || undefined,
        })),
      );
    }),
    SEEDED,
  );
});

test.each([
  ['=1+1', "'=1+1"],
  ['@troll', "'@troll"],
  ["'=1+1", "''=1+1"],
  ["'tis spam", "'tis spam"],
  ['a;=1', '"a;=1"'],
])('the comment %s is written as %s', (publicComment, cell) => {
  const { text } = writeList('serverDomain', [{ target: 'a.example', fields: { severity: 'silence', publicComment } }]);
  expect(text).toBe(`${HEADER}\na.example,silence,false,false,${cell},false\n`);
  expect(parse(text).entries[0].publicComment).toBe(publicComment);
});

test.each([
  ['account', 'troll@a.example'],
  ['domain', 'a.example'],
  ['emailDomain', 'a.example'],
  ['canonicalEmail', 'ab'.repeat(32)],
])('%s is exported one to a line', (kind, target) => {
  const { text } = writeList(kind, [{ target, fields: {} }]);
  expect(text).toBe(`${target}\n`);
  expect(targets(text)).toEqual([target]);
});
