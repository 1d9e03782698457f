import { parseList } from '../../../lib/lists/parse.ts';

/** Milliseconds for the extension's own reader, given the bytes. */
export function time(text) {
  const bytes = new TextEncoder().encode(text);
  const start = performance.now();
  const { entries } = parseList(bytes, { name: 'list.csv' });
  return [performance.now() - start, entries.length];
}
