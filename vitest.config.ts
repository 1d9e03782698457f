import { defineConfig, type TestProjectInlineConfiguration } from 'vitest/config';

/** The browser tests that every `npm test` runs: signing in, and a block from the toolbar, the menu and the page. */
const MAIN_JOB = 'sign-in,popup,popup-guards,menu,always-on,boundaries,manager-lists,manifest';

function nodeProject(name: string): TestProjectInlineConfiguration {
  return { test: { name, include: [`test/${name}/**/*.test.ts`], maxWorkers: '100%', testTimeout: 30_000 } };
}

/** Projects with different turns never run at once, and at most two files do: a starved browser makes tests flaky. */
function slowProject(
  name: string,
  files: string,
  turn: number,
  dialect = 'documented',
): TestProjectInlineConfiguration {
  return {
    test: {
      name,
      include: [`test/${files}.test.ts`],
      env: { PALISADE_DIALECT: dialect },
      maxWorkers: 2,
      sequence: { groupOrder: turn },
      testTimeout: 120_000,
      hookTimeout: 120_000,
      expect: { poll: { timeout: 15_000, interval: 100 } },
    },
  };
}

export default defineConfig({
  test: {
    projects: [
      nodeProject('unit'),
      nodeProject('mock'),
      slowProject('main-job', `browser/{${MAIN_JOB}}`, 1, 'current'),
      slowProject('chromium', 'browser/*', 1),
      slowProject('chromium-current', 'browser/*', 1, 'current'),
      slowProject('firefox', 'browser/firefox/*', 2, 'current'),
      slowProject('package', 'package/*', 3),
      slowProject('stores', 'stores/*', 3, 'current'),
    ],
  },
});
