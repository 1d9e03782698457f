/** In each case that programs write them, so that nearly every cell is found as it stands. */
function spellings(words: string[], flag: boolean): [string, boolean][] {
  return words
    .flatMap((word) => [word, word.toUpperCase(), word.charAt(0).toUpperCase() + word.slice(1)])
    .map((spelling) => [spelling, flag]);
}

const FLAGS = new Map([
  ...spellings(['true', 't', '1', 'y', 'yes'], true),
  ...spellings(['false', 'f', '0', 'n', 'no', ''], false),
]);
const PRINTABLE_ASCII = /^[ -~]*$/;
// biome-ignore lint/suspicious/noControlCharactersInRegex: terminal colour codes begin with one
const INVISIBLE = /\x1b\[[\d;]*m|[^\P{Cc}\t\n]/gu;

function keyword(cell: string): string {
  return cell.normalize('NFKC').trim().toLowerCase().replace(/\.$/, '');
}

export function readFlag(cell: string): boolean | undefined {
  return FLAGS.get(cell) ?? FLAGS.get(keyword(cell));
}

export function readComment(cell: string): string {
  return PRINTABLE_ASCII.test(cell) ? cell : cell.replace(INVISIBLE, '').normalize();
}

/** What people and programs write in a cell that has no value. */
export function isPlaceholder(cell: string): boolean {
  return /^[(<[]?(?:#?n\/a|null|nil|none|nan|undefined|empty|no comment|\\N|[-–—]{1,3})[)>\]]?$/i.test(cell);
}
