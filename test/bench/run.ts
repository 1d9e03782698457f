// `npm run bench [-- NAME…]` prints a Markdown table. A missed target is shown, and is not a failure.
import { cpus } from 'node:os';
import { buildExtension, run, runScript, SetupError } from '../../scripts/programs.ts';
import { CHROMIUM, ensure, howToInstall } from '../../scripts/system-packages.ts';
import { alwaysOn } from './always-on.ts';
import { attack } from './attack.ts';
import { formats } from './formats.ts';
import { history } from './history.ts';
import { largeImport } from './import.ts';
import { acceptImport, largeReview } from './large-review.ts';
import { parse } from './lists.ts';
import { manager } from './manager.ts';
import { popup } from './popup.ts';
import { sleep } from './sleep.ts';
import { underLoad } from './under-load.ts';

const BENCHMARKS = {
  sleep,
  popup,
  underLoad,
  parse,
  formats,
  acceptImport,
  largeReview,
  manager,
  history,
  alwaysOn,
  largeImport,
  attack,
};

await runScript(async () => {
  const names = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(BENCHMARKS);
  const unknown = names.find((name) => !Object.hasOwn(BENCHMARKS, name));
  if (unknown)
    throw new SetupError(`There is no benchmark "${unknown}". Choose from: ${Object.keys(BENCHMARKS).join(' ')}`);
  if (!ensure(CHROMIUM)) throw new SetupError(`The benchmark needs Chromium. ${howToInstall(CHROMIUM)}`);
  buildExtension('chrome');
  if (!run(process.execPath, ['--run', 'build:mock'])) throw new SetupError('The mock did not build.');

  console.log(`${cpus().length} × ${cpus()[0]?.model}, Node ${process.version}. Medians, with lowest and highest.\n`);
  console.log('| Work | Measured | Baseline | Target | Met |\n|---|---|---|---|---|');
  for (const name of names) {
    for (const { work, measured, baseline = '', target, isMet } of await BENCHMARKS[name]()) {
      console.log(`| ${work} | ${measured} | ${baseline} | ${target} | ${isMet ? 'yes' : '**no**'} |`);
    }
  }
});
