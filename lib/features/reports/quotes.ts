import { MAX_COMMENT } from '../../blocks/report.ts';

/** A post that a report can name, or quote once the server has lost it. */
export interface ReportedPost {
  id: string;
  createdAt?: number;
  text: string;
}

/** A shorter piece of a post would tell a moderator nothing. */
const SHORTEST_QUOTE = 40;

const lengthOf = (text: string): number => Array.from(text).length;

function lineOf({ createdAt }: ReportedPost, words: string): string {
  const time =
    createdAt === undefined ? '' : `${new Date(createdAt).toISOString().slice(0, 16).replace('T', ' ')} UTC: `;
  return `\n${time}“${words}”`;
}

function shortened(text: string, most: number): string {
  return lengthOf(text) <= most
    ? text
    : `${Array.from(text)
        .slice(0, most - 1)
        .join('')}…`;
}

/**
 * The comment, with as many of the posts quoted under `heading` as the server's limit allows. The user's own words are
 * never shortened. `quoted` is how many posts got in.
 */
export function withQuotes(comment: string, heading: string, posts: ReportedPost[]): { text: string; quoted: number } {
  const start = comment.trim() ? `${comment.trimEnd()}\n\n${heading}` : heading;
  const textsOf = (some: ReportedPost[], most: number): string =>
    start +
    some
      .map((post) => lineOf(post, shortened(post.text.slice(0, 4 * MAX_COMMENT).replace(/\s+/g, ' '), most)))
      .join('');
  const fits = (some: ReportedPost[], most: number): boolean => lengthOf(textsOf(some, most)) <= MAX_COMMENT;

  const count = posts.findLastIndex((_, last) => fits(posts.slice(0, last + 1), SHORTEST_QUOTE)) + 1;
  if (count === 0) return { text: comment, quoted: 0 };
  const some = posts.slice(0, count);
  // The longest are shortened first, and short ones stay whole.
  let [low, high] = [SHORTEST_QUOTE, MAX_COMMENT];
  while (low < high) {
    const middle = Math.ceil((low + high) / 2);
    [low, high] = fits(some, middle) ? [middle, high] : [low, middle - 1];
  }
  return { text: textsOf(some, low), quoted: count };
}
