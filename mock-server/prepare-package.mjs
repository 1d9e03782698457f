// npm's `prepare` step: builds what the package ships, for `npm pack` and for an install from a git URL.
import { spawnSync } from 'node:child_process';
import { realpathSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const ROOT = realpathSync(fileURLToPath(new URL('..', import.meta.url)));
// The package takes the extension from its usual folder.
const { PALISADE_OUT_DIR: _, ...env } = process.env;

// npm also runs this after installing a clone's own dependencies, where each command builds what it needs.
const inOwnFolder = env.npm_config_local_prefix && realpathSync(env.npm_config_local_prefix) === ROOT;
const forOwnDependencies = inOwnFolder && ['install', 'ci'].includes(env.npm_command ?? '') && !env.npm_config_global;

if (!forOwnDependencies) {
  rmSync(join(ROOT, 'dist'), { recursive: true, force: true });
  // Standard output is left to npm, which prints the archive's name there.
  const { status } = spawnSync('npm run build', { cwd: ROOT, env, shell: true, stdio: ['ignore', 2, 2] });
  process.exitCode = status ?? 1;
}
