import { normalizeHandle } from '../../lib/blocks/handle.ts';
import { browser } from '../../lib/browser.ts';
import { absentPerson } from '../../lib/page/people.ts';
import { readPlaceholders } from '../../lib/page/sites/mastodon-placeholders.ts';
import type { PageReading, Person } from '../../lib/page/types.ts';

const MAX_PLACEHOLDERS = 500;

export interface Tab {
  /** Both are absent unless it shows a web page. */
  id?: number;
  url?: string;
  isPrivate: boolean;
}

export async function readTab(): Promise<Tab> {
  const [tab] = await browser.tabs.query({ active: true, currentWindow: true });
  const isPrivate = tab?.incognito ?? true;
  return tab && /^https?:/.test(tab.url ?? '') ? { id: tab.id, url: tab.url, isPrivate } : { isPrivate };
}

async function withScrolledAway(tabId: number, people: Person[]): Promise<Person[]> {
  const [frame] = await browser.scripting
    .executeScript({ target: { tabId }, func: readPlaceholders, world: 'MAIN', injectImmediately: true })
    .catch(() => []);
  const found: unknown[] = Array.isArray(frame?.result) ? frame.result.slice(0, MAX_PLACEHOLDERS) : [];
  const handles = new Set(found.flatMap((handle) => (typeof handle === 'string' && normalizeHandle(handle)) || []));
  for (const { handle } of people) handles.delete(handle);
  return [...people, ...Array.from(handles, absentPerson)];
}

/** Takes as long as the page is busy. Undefined where extensions may not read it. */
export async function readPageIn({ id: tabId }: Tab): Promise<PageReading | undefined> {
  if (tabId === undefined) return undefined;
  const [frame] = await browser.scripting
    .executeScript({ target: { tabId }, files: ['/detect.js'], injectImmediately: true })
    .catch(() => []);
  const { page, people, isCovered, hasPlaceholders, showsList } = (frame?.result ?? {}) as Partial<PageReading>;
  // It only names candidates, which the background checks again before any is blocked.
  if (!page || !Array.isArray(people)) return undefined;
  return { page, isCovered, showsList, people: hasPlaceholders ? await withScrolledAway(tabId, people) : people };
}
