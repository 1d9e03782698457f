// `npm test [-- --firefox] [VITEST ARGUMENTS]`
import { buildExtension, run, runScript, SetupError } from './programs.ts';
import { CHROMIUM, ensure, FIREFOX, howToInstall, type Requirement, VIRTUAL_DISPLAY } from './system-packages.ts';

const PROJECTS = ['unit', 'mock', 'chromium', 'chromium-current', 'package'];

function requireBrowser(browser: Requirement, setting: string): void {
  if (ensure(browser)) return;
  throw new SetupError(`The tests need ${browser.name}. ${howToInstall(browser)}\nOr set ${setting} to its path.`);
}

function main(): void {
  const args = process.argv.slice(2);
  const withFirefox = args.includes('--firefox');
  const vitestArgs = args.filter((arg) => arg !== '--firefox');
  const choosesProjects = vitestArgs.some((arg) => arg.startsWith('--project'));

  requireBrowser(CHROMIUM, 'PALISADE_CHROMIUM');
  if (withFirefox) requireBrowser(FIREFOX, 'PALISADE_FIREFOX');
  const hasDisplay = ensure(VIRTUAL_DISPLAY);
  const noDisplay = `The tests of the real context menu and keyboard commands need Xvfb and xdotool. ${howToInstall(VIRTUAL_DISPLAY)}`;
  if (!hasDisplay && process.env.CI === 'true') throw new SetupError(noDisplay);

  console.log('Building the extension and the mock…');
  buildExtension('chrome');
  buildExtension('firefox');
  if (!run(process.execPath, ['--run', 'build:mock'])) throw new SetupError('The mock did not build.');

  const projects = choosesProjects ? [] : [...PROJECTS, ...(withFirefox ? ['firefox'] : [])];
  const passed = run(
    process.execPath,
    ['node_modules/vitest/vitest.mjs', 'run', ...projects.map((name) => `--project=${name}`), ...vitestArgs],
    { PALISADE_NO_DISPLAY: hasDisplay ? '' : '1' },
  );
  if (!withFirefox && !choosesProjects)
    console.log('The Firefox tests were left out. To include them: npm test -- --firefox');
  if (!hasDisplay) console.warn(`\n*** NOT RUN *** ${noDisplay}\n`);
  process.exitCode = passed ? 0 : 1;
}

await runScript(main);
