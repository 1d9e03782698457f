import { resolve } from 'node:path';
import { defineConfig, type TestProjectInlineConfiguration } from 'vitest/config';
import { BaseSequencer, type TestSpecification } from 'vitest/node';

/** The browser tests that every `npm test` runs: signing in, and a block from the toolbar, the menu and the page. */
const MAIN_JOB = 'test/browser/{main-job,manifest}.test.ts';
/** The fault model, other long runs of the engine on a virtual clock, and fuzzing. */
const LONG_RUNS = [
  'test/unit/model/*.test.ts',
  'test/unit/engine/{pacing,estimates,large-*}.test.ts',
  'test/unit/*/fuzz.test.ts',
];

const SLOWEST = ['firefox', 'stores', 'package', 'long-runs'];

type Settings = TestProjectInlineConfiguration['test'];

const patience = { testTimeout: 120_000, hookTimeout: 120_000, expect: { poll: { timeout: 15_000, interval: 25 } } };
/** Files take turns in one process, which then loads each library once. */
const sharing = { isolate: false, setupFiles: ['test/support/fresh-modules.ts'] };

function inNode(name: string, include: string[], more: Settings = {}): TestProjectInlineConfiguration {
  // The engine makes much short-lived garbage.
  return { test: { name, include, ...patience, ...sharing, execArgv: ['--max-semi-space-size=64'], ...more } };
}

/** These start once the others have ended: the appearance test draws what the component tests saved. */
function withPrograms(name: string, include: string[], more: Settings = {}): TestProjectInlineConfiguration {
  return { test: { name, include, ...patience, ...sharing, maxWorkers: 2, sequence: { groupOrder: 1 }, ...more } };
}

/** The files that take longest start first, so that no core is left with one of them at the end. */
class SlowestFirst extends BaseSequencer {
  override async sort(files: TestSpecification[]): Promise<TestSpecification[]> {
    const rank = ({ project }: TestSpecification): number => SLOWEST.indexOf(project.name);
    return (await super.sort(files)).sort((a, b) => rank(b) - rank(a));
  }
}

export default defineConfig({
  test: {
    sequence: { sequencer: SlowestFirst },
    maxWorkers: '100%',
    projects: [
      inNode('unit', ['test/unit/**/*.test.ts'], { exclude: LONG_RUNS }),
      inNode('long-runs', LONG_RUNS),
      inNode('mock', ['test/mock/*.test.ts']),
      inNode('components', ['test/components/*.test.{ts,tsx}'], {
        environment: 'jsdom',
        alias: { 'webextension-polyfill': resolve('test/components/support/browser.ts') },
        globalSetup: ['test/components/support/clear-screens.ts'],
        setupFiles: ['test/components/support/setup.ts'],
      }),
      withPrograms('main-job', [MAIN_JOB]),
      withPrograms('chromium', ['test/browser/*.test.ts'], { exclude: [MAIN_JOB] }),
      withPrograms('firefox', ['test/browser/firefox/*.test.ts']),
      withPrograms('package', ['test/package/*.test.ts']),
      withPrograms('stores', ['test/stores/*.test.ts']),
    ],
  },
});
