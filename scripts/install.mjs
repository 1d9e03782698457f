// Runs before the project's commands, on whichever Node started npm, so it uses no dependency and no TypeScript.
import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const ROOT = fileURLToPath(new URL('..', import.meta.url));
/** Installing runs `prepare`, which comes back to this script. */
const INSTALLING = 'PALISADE_INSTALLING';

/**
 * @param {string} path
 * @returns {{ version?: string, packages?: Record<string, { version?: string, optional?: boolean }> } | undefined}
 */
function readJson(path) {
  try {
    return JSON.parse(readFileSync(join(ROOT, path), 'utf8'));
  } catch {
    return undefined;
  }
}

/** @returns {boolean} Whether each package of the lock file is there at its version. Optional ones may be absent. */
function matchesLockFile() {
  const packages = readJson('package-lock.json')?.packages;
  if (!packages) return existsSync(join(ROOT, 'node_modules'));
  return Object.entries(packages).every(([path, wanted]) => {
    if (path === '') return true;
    const installed = readJson(join(path, 'package.json'));
    return installed ? installed.version?.replace(/^v/, '') === wanted.version : wanted.optional === true;
  });
}

/** @returns {boolean} The `node` package fetches its binary in an install script, which may not have run. */
function hasProjectNode() {
  return ['node', 'node.exe'].some((name) => existsSync(join(ROOT, 'node_modules/node/bin', name)));
}

/**
 * @param {string[]} args
 * @returns {void}
 */
function npm(args) {
  const cli = process.env.npm_execpath;
  /** @type {import('node:child_process').SpawnSyncOptions} */
  const options = { cwd: ROOT, stdio: ['ignore', 2, 2], env: { ...process.env, [INSTALLING]: '1' } };
  const { status } = cli?.endsWith('npm-cli.js')
    ? spawnSync(process.env.npm_node_execpath ?? process.execPath, [cli, ...args], options)
    : spawnSync('npm', args, { ...options, shell: process.platform === 'win32' });
  if (status === 0) return;
  console.error(`Could not install the dependencies. Mend the error above, then run: npm ${args.join(' ')}`);
  process.exit(status ?? 1);
}

/** @returns {void} */
function main() {
  if (process.env[INSTALLING]) return;
  if (Number.parseInt(process.versions.node, 10) < 20) {
    console.error(`Palisade needs Node 20 or later; this is Node ${process.versions.node}.`);
    process.exit(1);
  }
  if (!matchesLockFile()) {
    console.error('Installing dependencies…');
    // Unlike `npm ci`, this keeps what is already right. Engine warnings are moot: commands run on the project's Node.
    npm(['install', '--no-save', '--include=dev', '--no-audit', '--no-fund', '--loglevel=error']);
  }
  if (!hasProjectNode()) npm(['rebuild', 'node', '--ignore-scripts=false']);
}

main();
