import { ListError, type ListErrorCode } from './error.ts';
import { say } from './words.ts';

const SHAPES: [RegExp, ListErrorCode][] = [
  [/^\s*<(?:!doctype|!--|\?xml|[a-z][a-z0-9]*(?:>|\/>|\s))/i, 'webPage'],
  [/^[ |]{0,4}:?-{3,}:? *\|[ :|-]*$/m, 'markdown'],
  [/^[ -]{0,12}hostname: +\S|^ {0,12}- +domain: +\S|^[a-z_]+: *\n {0,12}- /m, 'yaml'],
  [/^ {0,12}config :pleroma/m, 'pleroma'],
];

/** Refuses, by name, text in a shape that is not read. */
export function refuseOtherShapes(text: string): void {
  // A quoted comment can hold anything.
  const head = text.slice(0, 8192).replace(/"[^"]*(?:"|$)/g, '""');
  const code = SHAPES.find(([shape]) => shape.test(head))?.[1];
  if (code) throw new ListError(code);
}

/** Refuses a table that has a blocklist's first column but is something else. */
export function refuseOtherHeaders(names: readonly string[]): void {
  const has = (name: string): boolean => names.includes(name);
  if (has('showboosts') || has('notifyonnewposts')) throw new ListError('follows');
  if (has('hidenotifications')) throw new ListError('mutes');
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
