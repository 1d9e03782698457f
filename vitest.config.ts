import { defineConfig, type TestProjectInlineConfiguration } from 'vitest/config';

/** Projects with different turns never run at once, and at most two files do: a starved browser makes tests flaky. */
function slowProject(
  name: string,
  folder: string,
  turn: number,
  dialect = 'documented',
): TestProjectInlineConfiguration {
  return {
    test: {
      name,
      include: [`${folder}/*.test.ts`],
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
      { test: { name: 'unit', include: ['test/unit/**/*.test.ts'], testTimeout: 30_000 } },
      { test: { name: 'mock', include: ['test/mock/**/*.test.ts'], testTimeout: 30_000 } },
      slowProject('chromium', 'test/browser', 1),
      slowProject('chromium-current', 'test/browser', 1, 'current'),
      slowProject('firefox', 'test/browser/firefox', 2, 'current'),
      slowProject('package', 'test/package', 3),
    ],
  },
});
