import { mkdir } from 'node:fs/promises';
import { join } from 'node:path';
import axe from 'axe-core';
import type { Page } from 'puppeteer-core';
import { ROOT } from '../../../scripts/programs.ts';

const THEMES = ['light', 'dark'] as const;
const COLOUR_RULES = ['color-contrast', 'link-in-text-block'];

/** Chromium only. Waits for colour transitions and a panel's fade, since contrast is wrong half way through one. */
async function inBothThemes<T>(page: Page, look: (theme: string) => Promise<T>): Promise<T[]> {
  const results: T[] = [];
  for (const theme of THEMES) {
    await page.emulateMediaFeatures([{ name: 'prefers-color-scheme', value: theme }]);
    await page.evaluate(async () => {
      const transitions = document.getAnimations().filter((animation) => animation instanceof CSSTransition);
      const panels = [...document.querySelectorAll('palisade-toast, palisade-picker')];
      const fades = panels.flatMap((host) => host.shadowRoot?.getAnimations() ?? []);
      await Promise.allSettled([...transitions, ...fades].map(({ finished }) => finished));
    });
    results.push(await look(theme));
  }
  await page.emulateMediaFeatures([]);
  return results;
}

/** What axe finds in either theme, one line for each element. Only colours differ in the dark one. */
export async function accessibilityViolations(page: Page, selector?: string): Promise<string[]> {
  if (!(await page.evaluate(() => 'axe' in window))) await page.evaluate(axe.source);
  const found = await inBothThemes(page, async (theme) => {
    const options = { resultTypes: ['violations'], ...(theme === 'dark' && { runOnly: COLOUR_RULES }) };
    const context = selector ? JSON.stringify(selector) : 'document';
    const violations = (await page.evaluate(
      `axe.run(${context}, ${JSON.stringify(options)}).then(({ violations }) => violations)`,
    )) as axe.Result[];
    return violations.flatMap(({ id, nodes }) =>
      nodes.map(({ target, failureSummary }) => `${theme}: ${id} at ${target.join(' ')}: ${failureSummary}`),
    );
  });
  return found.flat();
}

/** With PALISADE_SCREENSHOTS set, writes test-results/NAME-light.png and NAME-dark.png. */
export async function screenshots(page: Page, name: string, { fullPage = false } = {}): Promise<void> {
  if (!process.env.PALISADE_SCREENSHOTS) return;
  const folder = join(ROOT, 'test-results');
  await mkdir(folder, { recursive: true });
  await inBothThemes(page, (theme) => page.screenshot({ path: join(folder, `${name}-${theme}.png`), fullPage }));
}

/** Keeps pictures of the page, and gives what axe finds in it, or in `selector`. */
export async function inspected(page: Page, name: string, selector?: string): Promise<string[]> {
  await screenshots(page, name);
  return accessibilityViolations(page, selector);
}
