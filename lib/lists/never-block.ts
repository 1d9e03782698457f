import { splitTyped } from '../blocks/typed-names.ts';
import { apparentType, readTarget } from './target.ts';

/** Reads typed domains and handles as a list's rows are read, so that a link or a `*.` prefix protects the same name. */
export function readNeverBlock(text: string): { names: string[]; unreadable: string[] } {
  const names = new Set<string>();
  const unreadable: string[] = [];
  for (const entry of splitTyped(text).flatMap((phrase) => phrase.split(' '))) {
    const reading = readTarget(entry, apparentType(entry) === 'handles' ? 'handles' : 'domains');
    if ('fault' in reading) unreadable.push(entry);
    else names.add(reading.target);
  }
  return { names: [...names], unreadable };
}
