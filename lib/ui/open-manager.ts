import { browser } from '../browser.ts';

export async function openManager(route: string): Promise<void> {
  await browser.tabs.create({ url: browser.runtime.getURL(`/options.html#/${route}`) });
}
