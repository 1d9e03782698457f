import { browser } from '../browser.ts';

export const ALL_SITES = '*://*/*';

/** The sites where always-on mode is both wanted and allowed. The user can withdraw access at any time. */
export async function activeSites(wanted: string[]): Promise<string[]> {
  const granted = await Promise.all(wanted.map((pattern) => browser.permissions.contains({ origins: [pattern] })));
  return wanted.filter((_, index) => granted[index]);
}
