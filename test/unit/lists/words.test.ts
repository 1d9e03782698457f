import { expect, onTestFinished, test } from 'vitest';
import { FORMATS } from '../../../lib/lists/formats/index.ts';
import { WORDS } from '../../../lib/lists/words.ts';
import labels from '../../../lib/locales/en/import.json' with { type: 'json' };
import { parse } from './support.ts';

test('every format has a label, and every label a format', () => {
  const wanted = FORMATS.map(({ name }) => `importFormat_${name.replaceAll('-', '_')}`);
  expect(
    Object.keys(labels)
      .filter((key) => key.startsWith('importFormat_'))
      .sort(),
  ).toEqual(wanted.sort());
});

test('problems and refusals are worded by the catalogue that the reader was given', () => {
  const english = { ...WORDS };
  onTestFinished(() => void Object.assign(WORDS, english));
  Object.assign(WORDS, { rowOtherType: '{text}: {other}?', rowNoun_handles: 'ein Konto', listRefused_empty: 'Leer.' });
  expect(parse('a.example\nb.example\nann@c.example').problems).toMatchObject([
    { reason: 'ann@c.example: ein Konto?' },
  ]);
  expect(() => parse('')).toThrow('Leer.');
});

test('text from the file is never taken for a slot, and a line number is not grouped', () => {
  const [braces, duplicate] = parse(
    `domain,severity\n{text} {noun} $&,noop${'\n'.repeat(1232)}a.example,noop\na.example,suspend`,
  ).problems;
  expect(braces.reason).toBe('“{text} {noun} $&” is not a valid domain.');
  expect(duplicate.reason).toBe('A duplicate of a.example with a different severity. Line 1234 was kept.');
});
