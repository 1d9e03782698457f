// `npm test [-- --all] [VITEST ARGUMENTS]`
import { buildExtension, run, runScript, SetupError } from './programs.ts';
import { CHROMIUM, ensure, FIREFOX, howToInstall, type Requirement, VIRTUAL_DISPLAY } from './system-packages.ts';

const QUICK = ['unit', 'mock', 'components', 'main-job'];
const WITHOUT_FIREFOX = [...QUICK, 'long-runs', 'chromium', 'package'];
const ALL_FLAGS = ['--all', '--firefox'];
const LEFT_OUT = `Left out: the fault model and other long runs, the other Chromium tests, Firefox, the package and the archives.
To run everything: npm test -- --all`;

function projectsFor(vitestArgs: string[], runsAll: boolean): string[] {
  if (vitestArgs.some((arg) => arg.startsWith('--project'))) return [];
  if (runsAll) return [...WITHOUT_FIREFOX, 'firefox', 'stores'];
  // A test that is asked for by name need not be one of the quick ones.
  return vitestArgs.every((arg) => arg.startsWith('-')) ? QUICK : WITHOUT_FIREFOX;
}

function requireBrowser(browser: Requirement, setting: string): void {
  if (ensure(browser)) return;
  throw new SetupError(`The tests need ${browser.name}. ${howToInstall(browser)}\nOr set ${setting} to its path.`);
}

function main(): void {
  const args = process.argv.slice(2);
  const vitestArgs = args.filter((arg) => !ALL_FLAGS.includes(arg));
  const runsAll = vitestArgs.length < args.length;
  const projects = projectsFor(vitestArgs, runsAll);

  requireBrowser(CHROMIUM, 'PALISADE_CHROMIUM');
  if (runsAll) requireBrowser(FIREFOX, 'PALISADE_FIREFOX');
  const hasDisplay = ensure(VIRTUAL_DISPLAY);
  const noDisplay = `The tests of the real context menu and keyboard commands need Xvfb and xdotool. ${howToInstall(VIRTUAL_DISPLAY)}`;
  if (!hasDisplay && process.env.CI === 'true') throw new SetupError(noDisplay);

  console.log('Building the extension and the mock…');
  buildExtension('chrome');
  buildExtension('firefox');
  if (!run(process.execPath, ['--run', 'build:mock'])) throw new SetupError('The mock did not build.');

  const passed = run(
    process.execPath,
    ['node_modules/vitest/vitest.mjs', 'run', ...projects.map((name) => `--project=${name}`), ...vitestArgs],
    { PALISADE_NO_DISPLAY: hasDisplay ? '' : '1' },
  );
  if (projects === QUICK) console.log(LEFT_OUT);
  if (projects === WITHOUT_FIREFOX) console.log('Left out: Firefox and the archives. To include them, add --all.');
  if (!hasDisplay) console.warn(`\n*** NOT RUN *** ${noDisplay}\n`);
  process.exitCode = passed ? 0 : 1;
}

await runScript(main);
