import { undisguise } from './spelling.ts';

/** From here to the end of the line, someone is talking about the name before. */
const REMARK = /(?:^|\s)(?:#|\/\/\s)|(?<=\S)\s(?:[-–—]\s|\()|<!--/;
export const BULLET = /^(?:[-*+•]|\d{1,9}[.)])\s+/;

function isName(word: string): boolean {
  return /[.@。]\S|^[\da-f]{64}$/i.test(word);
}

/** The entries in a box that takes several. A sentence stays in one piece, so that no name is picked out of it. */
export function splitTyped(text: string): string[] {
  const phrases = undisguise(text)
    .split('\n')
    .flatMap((line) => (line.trimStart().replace(BULLET, '').split(REMARK, 1)[0] ?? '').split(/[,;、،؛]/));
  const entries = phrases.flatMap((phrase) => {
    const words = phrase.split(/\s+/).filter(Boolean);
    const isSentence = words.some(isName) && words.some((word) => !isName(word) && /^\p{L}+:?$/u.test(word));
    return isSentence ? [words.join(' ')] : words;
  });
  return [...new Set(entries)];
}
