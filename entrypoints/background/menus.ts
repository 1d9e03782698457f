import * as v from 'valibot';
import { Failure } from '../../lib/blocks/problem.ts';
import { isRecent } from '../../lib/blocks/time.ts';
import { browser, type Menus, type Tabs } from '../../lib/browser.ts';
import { INTENTS, type Intent } from '../../lib/features/one-click/intents.ts';
import { type ClickedTab, targetIn, targetOfMenuClick } from '../../lib/features/one-click/target.ts';
import { namesAccount } from '../../lib/kinds/index.ts';
import type { LocateRequest } from '../../lib/messages.ts';
import { detectAddress, postAt } from '../../lib/page/address.ts';
import type { Detection } from '../../lib/page/types.ts';
import { t } from '../../lib/ui/strings.ts';
import type { Background } from './background.ts';
import { DetectionSchema } from './command-schemas.ts';
import { act, refuse } from './one-click.ts';
import { injectInto, tellTab } from './tabs.ts';

const PICK_LIFETIME = 10 * 60_000;

interface PendingPick {
  intent: Intent;
  startedAt: number;
}

export async function prepareTab(tab: Tabs.Tab | undefined): Promise<ClickedTab> {
  const tabId = tab?.id ?? -1;
  return {
    tabId,
    pageUrl: tab?.url,
    origin: tab?.url && URL.canParse(tab.url) ? new URL(tab.url).origin : undefined,
    isPrivate: tab?.incognito ?? true,
    canToast: tabId >= 0 && (await injectInto(tabId)),
  };
}

async function actOnLocated(
  background: Background,
  from: ClickedTab,
  intent: Intent,
  click?: Menus.OnClickData,
): Promise<void> {
  if (!from.canToast) return act(background, from, intent, targetIn(intent, detectAddress(from.pageUrl ?? '')));
  const request: LocateRequest = {
    scope: click ? 'pointer' : 'page',
    wants: namesAccount(INTENTS[intent].kind) ? 'author' : 'domain',
    onlySaves: INTENTS[intent].onlySaves,
    linkUrl: click?.linkUrl,
    embedUrl: click?.frameId ? click.frameUrl : undefined,
    srcUrl: click?.mediaType && (click.srcUrl ?? ''),
    targetElementId: click?.targetElementId,
  };
  const reply = await tellTab(from, 'locate', request).catch(() => null);
  const found = v.safeParse(DetectionSchema, reply);
  if (found.success)
    return act(background, from, intent, targetIn(intent, { postUrl: postAt(click?.linkUrl), ...found.output }));
  if (reply !== 'picking') return refuse(from, { refusal: t('pageDidNotAnswer') });
  const pick: PendingPick = { intent, startedAt: Date.now() };
  await browser.storage.session.set({ [`pick ${from.tabId}`]: pick });
}

/** Only a pick that the user began from the menu can be ended, and only once. */
export async function finishPick(background: Background, from: ClickedTab, detection: Detection | null): Promise<void> {
  const key = `pick ${from.tabId}`;
  const [stored] = await Promise.all([browser.storage.session.get(key), browser.storage.session.remove(key)]);
  const pick = stored[key] as PendingPick | undefined;
  if (!pick || !isRecent(pick.startedAt, PICK_LIFETIME, Date.now()))
    throw new Failure('badMessage', { detail: 'page.picked' });
  if (detection) await act(background, from, pick.intent, targetIn(pick.intent, detection));
}

export async function onMenuClick(background: Background, click: Menus.OnClickData, tab?: Tabs.Tab): Promise<void> {
  const intent = String(click.menuItemId).split(' ')[0] as Intent;
  const from = await prepareTab(tab);
  const target = await targetOfMenuClick(intent, click, from);
  return target ? act(background, from, intent, target) : actOnLocated(background, from, intent, click);
}

export async function onKeyCommand(background: Background, command: string, tab?: Tabs.Tab): Promise<void> {
  if (command !== 'block-author' && command !== 'block-domain') return;
  await actOnLocated(background, await prepareTab(tab), command);
}
