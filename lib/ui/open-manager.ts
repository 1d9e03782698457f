import { browser } from '../browser.ts';

export async function openManager(route: string): Promise<void> {
  await browser.tabs.create({ url: browser.runtime.getURL(`/options.html#/${route}`) });
}

/** A click handler for a screen. From the popup it opens a tab. */
export function leaveFor(route: string): () => void {
  return () => {
    if (location.pathname === '/options.html') location.hash = `/${route}`;
    else void openManager(route).then(() => window.close());
  };
}
