const TRUE_WORDS = new Set(['true', 't', '1', 'y', 'yes']);
const FALSE_WORDS = new Set(['false', 'f', '0', 'n', 'no', '']);
// biome-ignore lint/suspicious/noControlCharactersInRegex: terminal colour codes begin with one
const INVISIBLE = /\x1b\[[\d;]*m|[^\P{Cc}\t\n]/gu;

function keyword(cell: string): string {
  return cell.normalize('NFKC').trim().toLowerCase().replace(/\.$/, '');
}

export function readFlag(cell: string): boolean | undefined {
  const word = keyword(cell);
  if (TRUE_WORDS.has(word)) return true;
  return FALSE_WORDS.has(word) ? false : undefined;
}

export function readComment(cell: string): string {
  return cell.replace(INVISIBLE, '').normalize();
}

/** What people and programs write in a cell that has no value. */
export function isPlaceholder(cell: string): boolean {
  return /^[(<[]?(?:#?n\/a|null|nil|none|nan|undefined|empty|no comment|\\N|[-–—]{1,3})[)>\]]?$/i.test(cell);
}
