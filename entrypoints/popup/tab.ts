import { browser } from '../../lib/browser.ts';
import { detectAddress } from '../../lib/page/address.ts';
import type { PageReading } from '../../lib/page/types.ts';

/** A page that hangs must not hang the popup. */
const PATIENCE = 1500;

export interface TabReading extends PageReading {
  /** Absent unless it is a web page. */
  url?: string;
  isPrivate: boolean;
  isReadable: boolean;
}

async function runDetection(tabId: number): Promise<PageReading | undefined> {
  const running = browser.scripting.executeScript({
    target: { tabId },
    files: ['/detect.js'],
    injectImmediately: true,
  });
  const tooLate = new Promise<[]>((resolve) => setTimeout(resolve, PATIENCE, []));
  const [frame] = await Promise.race([running, tooLate]).catch(() => []);
  const reading = frame?.result as Partial<PageReading> | undefined;
  // It only names candidates, which the background checks again before any is blocked.
  return reading?.page && Array.isArray(reading.people) ? { page: reading.page, people: reading.people } : undefined;
}

export async function readTab(): Promise<TabReading> {
  const [tab] = await browser.tabs.query({ active: true, currentWindow: true });
  const url = /^https?:/.test(tab?.url ?? '') ? tab?.url : undefined;
  const reading = url && tab?.id !== undefined ? await runDetection(tab.id) : undefined;
  return {
    ...(reading ?? { page: detectAddress(url ?? ''), people: [] }),
    url,
    isPrivate: tab?.incognito ?? true,
    isReadable: reading !== undefined,
  };
}
