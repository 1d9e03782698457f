import { execFileSync } from 'node:child_process';
import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { interleave, ratio } from './figures.ts';
import { scratchFolder } from './rig.ts';

/** Mastodon's own admin CSV, of suspensions. */
export function blocklist(rows, first = 0) {
  const lines = Array.from(
    { length: rows },
    (_, index) => `spam-${first + index}.example,suspend,false,false,"spam, wave ${index % 9}",false`,
  );
  return ['#domain,#severity,#reject_media,#reject_reports,#public_comment,#obfuscate', ...lines].join('\n');
}

export async function writeBlocklist(folder, rows) {
  const file = join(folder, `${rows}.csv`);
  await writeFile(file, blocklist(rows));
  return file;
}

export async function parse() {
  await using folder = await scratchFolder();
  const reading = async (rows) => {
    const args = [join(import.meta.dirname, 'parse-once.ts'), await writeBlocklist(folder.path, rows), String(rows)];
    return () => JSON.parse(execFileSync(process.execPath, args, { encoding: 'utf8' }));
  };
  const [large, small] = await interleave(7, [await reading(200_000), await reading(20_000)]);
  const compare = (key, unit) =>
    ratio(
      `\`parseList\`, 200,000 rows: ${key}`,
      large.map((run) => run[key]),
      { name: '20,000 rows', values: small.map((run) => run[key]) },
      unit,
      { most: 12 },
    );
  return [compare('time', 'ms'), compare('memory', 'MB')];
}
