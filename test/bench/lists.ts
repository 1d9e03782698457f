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
  const reading = async (reader, rows) => {
    const args = [join(import.meta.dirname, 'parse-once.ts'), reader, await writeBlocklist(folder.path, rows), rows];
    return () => JSON.parse(execFileSync(process.execPath, args.map(String), { encoding: 'utf8' }));
  };
  const [large, bare, small] = await interleave(7, [
    await reading('parseList', 200_000),
    await reading('papaparse', 200_000),
    await reading('parseList', 20_000),
  ]);
  const compare = (key, unit, name, runs, most) =>
    ratio(
      `\`parseList\`, 200,000 rows: ${key}`,
      large.map((run) => run[key]),
      { name, values: runs.map((run) => run[key]) },
      unit,
      { most },
    );
  return [
    compare('time', 'ms', 'papaparse, into objects', bare, 1.5),
    compare('memory', 'MB', 'papaparse, into objects', bare, 1),
    compare('time', 'ms', '20,000 rows', small, 12),
    compare('memory', 'MB', '20,000 rows', small, 12),
  ];
}
