import type { WholePost } from '../../blocks/evidence.ts';
import type { Contact, Sender } from '../../blocks/senders.ts';
import { textOfPost } from '../evidence/text.ts';

/** Scripts that put no space between words. */
const UNSPACED =
  /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Hangul}\p{sc=Thai}\p{sc=Lao}\p{sc=Khmer}\p{sc=Myanmar}]/u;
const LETTER = String.raw`[^\P{L}\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}]|\p{N}`;

const texts = new WeakMap<WholePost, string>();

/** Fancy letters, accents and unseen characters are how people get a word past a filter. */
export function plainly(text: string): string {
  return text
    .normalize('NFKD')
    .replace(/[\u0300-\u036f\p{Cf}]/gu, '')
    .normalize('NFC')
    .toLowerCase();
}

/** The post, if the sender wrote it. */
export function writtenBy({ profile }: Sender, { post }: Contact): WholePost | undefined {
  return post?.author.id === profile.id ? post : undefined;
}

export function wordsOf(post: WholePost): string {
  const text = texts.get(post) ?? plainly(textOfPost(post));
  texts.set(post, text);
  return text;
}

function patternOf(typed: string): string {
  const word = typed.replace(/\*$/, '');
  const pattern = word.replace(/[$()*+.?[\\\]^{|}]/g, '\\$&').replace(/\s+/g, '\\s+');
  if (UNSPACED.test(word)) return pattern;
  // A reply begins with the names of those it answers, which are no words of its own.
  const start = /^[\p{L}\p{N}]/u.test(word) ? `(?<!${LETTER}|@)` : '';
  return start + pattern + (word === typed && /[\p{L}\p{N}]$/u.test(word) ? `(?!${LETTER})` : '');
}

/**
 * Finds any of the words between the commas. They count only whole, since nobody looks at what has matched: one that is
 * inside a longer word would tick the wrong people. A star at the end stands for any ending.
 */
export function wordMatcher(typed: string): RegExp | undefined {
  const words = plainly(typed)
    .split(/[,、]/)
    .map((word) => word.trim())
    .filter((word) => word !== '' && word !== '*');
  return words.length > 0 ? new RegExp(words.map(patternOf).join('|'), 'u') : undefined;
}
