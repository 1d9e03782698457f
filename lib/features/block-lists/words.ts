import type { Row } from './rows.ts';

/** The words of a search. A whole handle is stored without its first `@`. */
export function wordsOf(search: string): string[] {
  return search
    .toLowerCase()
    .split(/\s+/)
    .map((word) => word.replace(/^@(?=.*@)/, ''))
    .filter(Boolean);
}

export function hasWords({ text }: Row, words: string[]): boolean {
  return words.every((word) => text.includes(word) || (word[0] === '@' && text.startsWith(word.slice(1))));
}
