import { mkdir } from 'node:fs/promises';
import { join } from 'node:path';
import axe from 'axe-core';
import type { Page } from 'puppeteer-core';
import { ROOT } from '../../../scripts/programs.ts';

const THEMES = ['light', 'dark'] as const;

/** Chromium only. Waits for colour transitions, since contrast is wrong half way through one. */
async function inBothThemes<T>(page: Page, look: (theme: string) => Promise<T>): Promise<T[]> {
  const results: T[] = [];
  for (const theme of THEMES) {
    await page.emulateMediaFeatures([{ name: 'prefers-color-scheme', value: theme }]);
    await page.evaluate(async () => {
      const transitions = document.getAnimations().filter((animation) => animation instanceof CSSTransition);
      await Promise.allSettled(transitions.map(({ finished }) => finished));
    });
    results.push(await look(theme));
  }
  await page.emulateMediaFeatures([]);
  return results;
}

/** What axe finds in either theme, one line for each element. It cannot see into closed shadow roots. */
export async function accessibilityViolations(page: Page, selector?: string): Promise<string[]> {
  if (!(await page.evaluate(() => 'axe' in window))) await page.evaluate(axe.source);
  const found = await inBothThemes(page, async (theme) => {
    const { violations } = (await page.evaluate(
      `axe.run(${selector ? JSON.stringify(selector) : 'document'})`,
    )) as axe.AxeResults;
    return violations.flatMap(({ id, nodes }) =>
      nodes.map(({ target, failureSummary }) => `${theme}: ${id} at ${target.join(' ')}: ${failureSummary}`),
    );
  });
  return found.flat();
}

/** Writes test-results/NAME-light.png and NAME-dark.png, and returns their paths. */
export async function screenshots(page: Page, name: string, { fullPage = false } = {}): Promise<string[]> {
  const folder = join(ROOT, 'test-results');
  await mkdir(folder, { recursive: true });
  return inBothThemes(page, async (theme) => {
    const path = join(folder, `${name}-${theme}.png`);
    await page.screenshot({ path, fullPage });
    return path;
  });
}

/** Keeps pictures of the page, and gives what axe finds in it, or in `selector`. */
export async function inspected(page: Page, name: string, selector?: string): Promise<string[]> {
  await screenshots(page, name);
  return accessibilityViolations(page, selector);
}
