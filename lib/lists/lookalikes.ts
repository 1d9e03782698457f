import { ListError } from './error.ts';
import { say } from './words.ts';

const TAG = /^\s*<(?:!doctype|!--|\?xml|[a-z][a-z0-9]*(?:>|\/>|\s))/i;

/** Markdown may begin with a tag or a comment too. */
export function refuseWebPage(text: string, name = ''): void {
  const head = text.slice(0, 8192);
  if (!TAG.test(head) || /^\s*<(?:s|del|strike)>/i.test(head)) return;
  const isMarkdown = !/<(?:!doctype|\?xml|html|body)\b/i.test(head) && (/\.md$/i.test(name) || /^#{1,6} /m.test(head));
  if (!isMarkdown) throw new ListError('webPage');
}

/** Refuses a table that has a blocklist's first column but is something else. */
export function refuseOtherHeaders(names: readonly string[]): void {
  const has = (name: string): boolean => names.includes(name);
  if (has('showboosts') || has('notifyonnewposts')) throw new ListError('follows');
  if (has('count') && has('percent') && !has('severity')) throw new ListError('audit');
}

/** As `refuseOtherHeaders`, from the first rows of a table with no header. */
export function refuseOtherRows(rows: readonly string[][]): void {
  const all = (shape: RegExp, from = 0): boolean =>
    rows.length > from && rows.slice(from).every((cells) => shape.test(cells.slice(0, 4).join('\t').slice(0, 1000)));
  if (all(/^[^\s/]+@[^\s@]+\t(?:true|false)(?:\t|$)/i)) throw new ListError('follows', say('listLikeMutes'));
  if (all(/^[^@\t]+\t@?[^\s@/]+@[^\s@]+$/) && !all(/^\S+\.\S+\t/)) throw new ListError('accountLists');
  if (all(/^https?:\/\/[^/]+\/(?:@[^/]+|users\/[^/]+\/statuses|notes|objects|notice)\/[\w-]+$/)) {
    throw new ListError('bookmarks');
  }
  if (all(/^\S+\t\d+\t\d+[.,]\d+%?$/)) throw new ListError('audit');
  // Email addresses look like handles, so a table of them under a header of its own is an address book.
  if (/^[^@]+\t[^@]+$/.test(rows[0]?.slice(0, 4).join('\t').slice(0, 1000) ?? '') && all(/^[^\s/]+@[^\s@]+\t\S/, 1)) {
    throw new ListError('notAList');
  }
}
