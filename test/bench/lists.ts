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
  const contenders = [];
  for (const rows of [200_000, 20_000]) {
    const args = [join(import.meta.dirname, 'parse-once.ts'), await writeBlocklist(folder.path, rows), String(rows)];
    contenders.push(() => JSON.parse(execFileSync(process.execPath, args, { encoding: 'utf8' })));
  }
  const [large, small] = await interleave(7, contenders);
  const compare = (work, key, unit) =>
    ratio(
      work,
      large.map((run) => run[key]),
      { name: '20,000 rows', values: small.map((run) => run[key]) },
      unit,
      { most: 12 },
    );
  return [
    compare('`parseList`, 200,000 rows: time', 'time', 'ms'),
    compare('`parseList`, 200,000 rows: peak memory added', 'memory', 'MB'),
  ];
}
