import * as v from 'valibot';
import { Failure } from '../../lib/blocks/problem.ts';
import { plainSpelling } from '../../lib/blocks/spelling.ts';
import { browser, type Menus, type Tabs } from '../../lib/browser.ts';
import { namesAccount } from '../../lib/kinds/index.ts';
import type { LocateRequest } from '../../lib/messages.ts';
import { detectAddress, postAt } from '../../lib/page/address.ts';
import { detectTyped } from '../../lib/page/typed.ts';
import type { Detection } from '../../lib/page/types.ts';
import { t } from '../../lib/ui/strings.ts';
import type { Background } from './background.ts';
import { DetectionSchema } from './command-schemas.ts';
import { INTENTS, intentOf, type PageIntent } from './menu-items.ts';
import { blockDetected, blockEmail, type ClickedTab, refuse } from './one-click.ts';
import { injectInto, tellTab } from './tabs.ts';

const PICK_LIFETIME = 10 * 60_000;

interface PendingPick {
  intent: PageIntent;
  from: ClickedTab;
  startedAt: number;
}

export async function prepareTab(tab: Tabs.Tab | undefined): Promise<ClickedTab> {
  const tabId = tab?.id ?? -1;
  return {
    tabId,
    pageUrl: tab?.url,
    isPrivate: tab?.incognito ?? true,
    canToast: tabId >= 0 && (await injectInto(tabId)),
  };
}

async function blockLocated(
  background: Background,
  from: ClickedTab,
  intent: PageIntent,
  click?: Menus.OnClickData,
): Promise<void> {
  if (!from.canToast) return blockDetected(background, from, intent, detectAddress(from.pageUrl ?? ''));
  const request: LocateRequest = {
    scope: click ? 'pointer' : 'page',
    wants: namesAccount(INTENTS[intent].kind) ? 'author' : 'domain',
    linkUrl: click?.linkUrl,
    srcUrl: click?.mediaType && (click.srcUrl ?? ''),
    targetElementId: click?.targetElementId,
  };
  const reply = await tellTab(from.tabId, 'locate', request).catch(() => null);
  if (v.is(DetectionSchema, reply))
    return blockDetected(background, from, intent, { postUrl: postAt(click?.linkUrl), ...reply });
  if (reply !== 'picking') return refuse(from, t('pageDidNotAnswer'));
  const pageUrl = from.isPrivate ? undefined : from.pageUrl;
  const pick: PendingPick = { intent, from: { ...from, pageUrl }, startedAt: Date.now() };
  await browser.storage.session.set({ [`pick ${from.tabId}`]: pick });
}

/** Only a pick that the user began from the menu can be ended, and only once. */
export async function finishPick(background: Background, tabId: number, detection: Detection | null): Promise<void> {
  const key = `pick ${tabId}`;
  const [stored] = await Promise.all([browser.storage.session.get(key), browser.storage.session.remove(key)]);
  const pick = stored[key] as PendingPick | undefined;
  if (!pick || pick.startedAt < Date.now() - PICK_LIFETIME) throw new Failure('badMessage', { detail: 'page.picked' });
  if (detection) await blockDetected(background, pick.from, pick.intent, detection);
}

/** A click in a document that cannot be read may have been on anyone's post, unless the document is an embed. */
function detectUnread(address = ''): Detection {
  const detection = detectAddress(address);
  if (/^[^?#]*\/embed(?:[/?#]|$)/.test(address)) return detection;
  return { ...detection, author: null, domain: detection.place === 'site' ? detection.domain : null };
}

export async function onMenuClick(background: Background, click: Menus.OnClickData, tab?: Tabs.Tab): Promise<void> {
  const intent = intentOf(click);
  const from = await prepareTab(tab);
  const { linkUrl, selectionText = '', frameUrl, frameId } = click;
  if (intent === 'block-email' || intent === 'block-email-domain') {
    return blockEmail(
      background,
      from,
      intent,
      linkUrl?.startsWith('mailto:') ? linkUrl : plainSpelling(selectionText),
    );
  }

  if (!linkUrl) {
    const typed = detectTyped(selectionText);
    if (typed) return blockDetected(background, from, intent, typed);
    // Half a handle means someone, but not the author of the post it stands in. Other words are just part of a post.
    const text = plainSpelling(selectionText.slice(0, 200));
    if (/^\S*@\S*$/.test(text)) return refuse(from, t('notATarget', { text }));
  }
  // The script runs in the top frame only.
  if (frameId || !from.canToast) {
    const detection = linkUrl ? detectAddress(linkUrl) : detectUnread(frameUrl ?? from.pageUrl);
    return blockDetected(background, from, intent, detection);
  }
  return blockLocated(background, from, intent, click);
}

export async function onKeyCommand(background: Background, command: string, tab?: Tabs.Tab): Promise<void> {
  if (command !== 'block-author' && command !== 'block-domain') return;
  await blockLocated(background, await prepareTab(tab), command);
}
