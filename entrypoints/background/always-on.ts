import pLimit from 'p-limit';
import { hostPattern } from '../../lib/blocks/server-address.ts';
import { browser } from '../../lib/browser.ts';
import type { Database } from '../../lib/store/database.ts';
import { readSettings } from '../../lib/store/queries.ts';
import { ALL_SITES, activeSites } from '../../lib/ui/always-on.ts';
import type { Background } from './background.ts';
import { CONTENT_SCRIPT, injectInto, tellTab } from './tabs.ts';

const SCRIPT_ID = 'always-on';
const inTurn = pLimit(1);

async function readSites(db: Database): Promise<string[]> {
  return activeSites((await readSettings(db)).alwaysOn);
}

function isAmong(sites: string[], pageUrl: string): boolean {
  return sites.includes(ALL_SITES) || sites.includes(hostPattern(new URL(pageUrl)));
}

/** Firefox for Android is documented to refuse a query by address without the `tabs` permission. */
async function tabsOn(sites: string[]): Promise<number[]> {
  const tabs = sites.length > 0 ? await browser.tabs.query({ discarded: false }) : [];
  return tabs.filter(({ url = '' }) => /^https?:/.test(url) && isAmong(sites, url)).flatMap(({ id }) => id ?? []);
}

function refreshTabs(tabIds: number[]): void {
  // A tab without the script has nothing to refresh.
  for (const tabId of tabIds) tellTab({ tabId }, 'refresh').catch(() => undefined);
}

export async function isAlwaysOn(db: Database, pageUrl: string): Promise<boolean> {
  return isAmong(await readSites(db), pageUrl);
}

export async function refreshAlwaysOnTabs(db: Database): Promise<void> {
  refreshTabs(await tabsOn(await readSites(db)));
}

/** Registers the script for the sites that are on, starts it in their open tabs, and has it leave the others. */
async function register(db: Database): Promise<void> {
  const { scripting } = browser;
  const [sites, registered] = await Promise.all([
    readSites(db),
    scripting.getRegisteredContentScripts({ ids: [SCRIPT_ID] }),
  ]);
  if (registered.length === 0 && sites.length === 0) return;
  if (registered.length > 0) await scripting.unregisterContentScripts({ ids: [SCRIPT_ID] });
  if (sites.length > 0)
    await scripting.registerContentScripts([{ id: SCRIPT_ID, js: [CONTENT_SCRIPT], matches: sites }]);
  for (const tabId of await tabsOn(sites)) void injectInto(tabId);
  refreshTabs((await browser.tabs.query({})).flatMap(({ id }) => id ?? []));
}

export function applyAlwaysOn({ db }: Background): Promise<void> {
  return inTurn(() => register(db));
}

/** A site whose access was withdrawn stays off, even if access comes back for another reason. */
export async function forgetWithdrawnSites(background: Background): Promise<void> {
  const { alwaysOn } = await readSettings(background.db);
  const active = await activeSites(alwaysOn);
  const withdrawn = alwaysOn.filter((site) => !active.includes(site));
  if (withdrawn.length > 0) {
    await background.engine.saveSettings((settings) => ({
      alwaysOn: settings.alwaysOn.filter((site) => !withdrawn.includes(site)),
    }));
  }
  await applyAlwaysOn(background);
}

export async function setAlwaysOn(background: Background, pattern: string, on: boolean): Promise<void> {
  await background.engine.saveSettings(({ alwaysOn }) => ({
    alwaysOn: [...alwaysOn.filter((site) => site !== pattern), ...(on ? [pattern] : [])],
  }));
  await applyAlwaysOn(background);
  // A connected server may need the same access for its API.
  const servers = (await background.db.getAll('connections')).map(({ baseUrl }) => hostPattern(new URL(baseUrl)));
  if (!on && !servers.includes(pattern)) await browser.permissions.remove({ origins: [pattern] });
}
