// `npm run zip`: an archive for each store, and the source archive for Firefox's reviewers.
import { spawnSync } from 'node:child_process';
import { cpSync, existsSync, globSync, mkdtempSync, realpathSync, rmSync, statSync, symlinkSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, normalize } from 'node:path';
import project from '../package.json' with { type: 'json' };
import { outDir, ROOT, runScript, runWxt, SetupError } from './programs.ts';
import { SOURCES } from './sources.ts';

function trackedFiles(): Set<string> {
  const { status, stdout, stderr, error } = spawnSync('git', ['ls-files', '-z'], { cwd: ROOT, encoding: 'utf8' });
  if (status !== 0) throw new SetupError(`Git could not list the project's files: ${error?.message ?? stderr}`);
  return new Set(stdout.split('\0').map(normalize));
}

function sourceFiles(): string[] {
  const files = globSync(SOURCES, { cwd: ROOT }).filter((file) => statSync(join(ROOT, file)).isFile());
  if (!existsSync(join(ROOT, '.git'))) {
    console.warn('This is not a git clone, so a stray file among the sources would be packed with them.');
    return files;
  }
  const tracked = trackedFiles();
  for (const file of files) if (!tracked.has(file)) console.warn(`Left out, since git does not track it: ${file}`);
  return files.filter((file) => tracked.has(file));
}

/** Builds in a copy of the sources, so that nothing which the reviewers lack can reach the extension. */
function main(): void {
  const copy = realpathSync(mkdtempSync(join(tmpdir(), 'palisade-sources-')));
  try {
    for (const file of sourceFiles()) cpSync(join(ROOT, file), join(copy, file));
    symlinkSync(join(ROOT, 'node_modules'), join(copy, 'node_modules'), 'junction');
    for (const browser of ['chrome', 'firefox']) {
      runWxt(['zip', '-b', browser], copy, { NODE_ENV: 'production', PALISADE_OUT_DIR: outDir() });
    }
  } finally {
    rmSync(copy, { recursive: true, force: true });
  }
  for (const archive of ['chrome', 'firefox', 'sources']) {
    console.log(join(outDir(), `${project.name}-${project.version}-${archive}.zip`));
  }
}

await runScript(main);
