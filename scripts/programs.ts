import { spawnSync } from 'node:child_process';
import { accessSync, constants, statSync } from 'node:fs';
import { delimiter, isAbsolute, join, resolve } from 'node:path';

export const ROOT = resolve(import.meta.dirname, '..');
export const IS_ROOT_USER = process.getuid?.() === 0;

/** A failure whose message is all that the user needs. */
export class SetupError extends Error {}

function isExecutable(path: string): boolean {
  try {
    accessSync(path, constants.X_OK);
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

/** The first of `names` that can be run. Each is a full path, or a name to look for on PATH. */
export function findProgram(...names: string[]): string | undefined {
  const folders = (process.env.PATH ?? '').split(delimiter).filter(Boolean);
  const extension = process.platform === 'win32' ? '.exe' : '';
  return names
    .flatMap((name) => (isAbsolute(name) ? [name] : folders.map((folder) => join(folder, name + extension))))
    .find(isExecutable);
}

/** Runs a command in the project's folder, on this terminal, and says whether it succeeded. */
export function run(command: string, args: string[], env: NodeJS.ProcessEnv = {}): boolean {
  return spawnSync(command, args, { cwd: ROOT, stdio: 'inherit', env: { ...process.env, ...env } }).status === 0;
}

export function outDir(): string {
  return resolve(ROOT, process.env.PALISADE_OUT_DIR ?? '.output');
}

export function buildDir(browser: 'chrome' | 'firefox'): string {
  return join(outDir(), `${browser}-mv3`);
}

/** Runs WXT on the project in `folder`, and shows its output only if it fails. */
export function runWxt(args: string[], folder = ROOT, env: NodeJS.ProcessEnv = {}): void {
  const { status, signal, stdout, stderr } = spawnSync(process.execPath, ['node_modules/wxt/bin/wxt.mjs', ...args], {
    cwd: folder,
    encoding: 'utf8',
    env: { ...process.env, ...env },
  });
  if (signal) throw new SetupError('The build was stopped.');
  if (status !== 0) throw new SetupError(`${stdout}${stderr}\nThe extension did not build.`);
}

export function buildExtension(browser: 'chrome' | 'firefox'): void {
  runWxt(['build', '-b', browser]);
}

export async function runScript(main: () => Promise<void> | void): Promise<void> {
  try {
    await main();
  } catch (error) {
    console.error(error instanceof SetupError ? `\n${error.message}` : error);
    process.exit(1);
  }
}
