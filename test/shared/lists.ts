import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { parseList } from '../../lib/lists/parse.ts';

/** A row of the folder's table: the file first, and its number of distinct valid names last but one. */
const COUNT_ROW = /^\| `([^`]+)` \|.*\| ([\d,]+) \|[^|]*\|$/gm;

/** Checks each published list against the count in its folder's README, which includes lifted rows. */
export async function checkLists(sharedDir: string): Promise<boolean> {
  const folder = join(sharedDir, 'blocklists');
  const rows = [...(await readFile(join(folder, 'README.md'), 'utf8')).matchAll(COUNT_ROW)];
  if (rows.length === 0) throw new Error(`${folder}/README.md has no table of counts.`);
  let passed = true;
  for (const [, name = '', count = ''] of rows) {
    const { entries, lifted, problems } = parseList(await readFile(join(folder, name)), { name });
    const isRight = entries.length + lifted.length === Number(count.replaceAll(',', ''));
    const found = `${entries.length} entries, ${lifted.length} lifted, ${problems.length} problems`;
    console.log(`${isRight ? 'ok  ' : 'FAIL'} ${name}: ${found}; ${count} expected`);
    passed &&= isRight;
  }
  return passed;
}
