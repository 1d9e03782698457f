import { execFile } from 'node:child_process';
import { cpSync, existsSync, symlinkSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { promisify } from 'node:util';
import { ROOT } from '../../scripts/programs.ts';

/** A user's shell: the system's Node, not the project's, and nothing left over from the npm script that runs this. */
export const env = {
  ...Object.fromEntries(
    Object.entries(process.env).filter(
      ([name]) => !/^(npm_(?!config_)|npm_config_local_prefix|NODE_ENV|PALISADE_|GIT_)/.test(name),
    ),
  ),
  PATH: process.env.PATH.split(delimiter)
    .filter((folder) => !folder.includes('node_modules'))
    .join(delimiter),
  npm_config_prefer_offline: 'true',
  npm_config_audit: 'false',
  npm_config_update_notifier: 'false',
};

export async function run(cwd, command, ...args) {
  return (await promisify(execFile)(command, args, { cwd, env })).stdout.trim();
}

export function lendDependencies(folder) {
  symlinkSync(join(ROOT, 'node_modules'), join(folder, 'node_modules'), 'junction');
}

/** Commits the working tree to a new repository, so that packing does not rebuild the extension under other tests. */
export async function snapshot(clone) {
  const files = (await run(ROOT, 'git', 'ls-files', '-z', '--cached', '--others', '--exclude-standard')).split('\0');
  for (const file of files.filter((name) => name && name !== 'node_modules' && existsSync(join(ROOT, name)))) {
    cpSync(join(ROOT, file), join(clone, file));
  }
  await run(clone, 'git', 'init', '--quiet');
  await run(clone, 'git', 'add', '.');
  const settings = ['user.name=Test', 'user.email=test@palisade.example', 'commit.gpgsign=false'];
  await run(clone, 'git', ...settings.flatMap((setting) => ['-c', setting]), 'commit', '--quiet', '-m', 'Snapshot');
  lendDependencies(clone);
}
