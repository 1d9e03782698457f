import english from '../locales/en/lists.json' with { type: 'json' };
import { fill, type Values } from '../locales/fill.ts';
import type { ListProblem } from './types.ts';

export type Words = typeof english;
/** Lists are read where there is no `i18n`, so the page that starts the reader writes its own language over these. */
export const WORDS: Words = { ...english };

/** `text` is from the file, and is cut short enough for a message. */
export function say(key: keyof Words, values: Partial<Values> = {}): string {
  const text = String(values.text ?? '');
  return fill(WORDS[key], { ...(values as Values), text: text.length > 80 ? `${text.slice(0, 80)}…` : text });
}

export function note(line: number, ...words: Parameters<typeof say>): ListProblem {
  return { line, reason: say(...words), kept: true, isNote: true };
}

/** Why the row on this line is not used. */
export function leftOut(line: number, ...words: Parameters<typeof say>): ListProblem {
  return { line, reason: say(...words), kept: false };
}
