import { readTarget } from './target.ts';

/** Reads typed domains and handles as a list's rows are read, so that a link or a `*.` prefix protects the same name. */
export function readNeverBlock(text: string): { names: string[]; unreadable: string[] } {
  const names = new Set<string>();
  const unreadable: string[] = [];
  for (const word of text.split(/[\s,;]+/).filter(Boolean)) {
    const reading = readTarget(word, /^[^/]*\w@|^@.*@/.test(word) ? 'handles' : 'domains');
    if ('fault' in reading) unreadable.push(word);
    else names.add(reading.target);
  }
  return { names: [...names], unreadable };
}
