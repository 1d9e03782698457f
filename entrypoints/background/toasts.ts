import { Failure } from '../../lib/blocks/problem.ts';
import { browser } from '../../lib/browser.ts';
import type { Toast, ToastCommand } from '../../lib/messages.ts';
import { formatEffect } from '../../lib/ui/format.ts';
import type { NoticeButton } from '../../lib/ui/notice/notice.ts';
import { batchesIn, readClickNotice } from '../../lib/ui/notice/read.ts';
import { openManager } from '../../lib/ui/open-manager.ts';
import { t } from '../../lib/ui/strings.ts';
import type { Background } from './background.ts';
import { oneAtATime } from './batching.ts';
import { tellTab } from './tabs.ts';

export interface Footnote {
  words: string;
  offersManager?: boolean;
}

/** A toast on screen. Its buttons are the only things a content script can press, and session storage is closed to it. */
interface LiveToast {
  id: string;
  tabId: number;
  batchIds: string[];
  /** Said once the block is made. */
  footnote?: Footnote;
  shown?: Toast;
  reportRoute?: string;
  buttons: NoticeButton[];
}

const PREFIX = 'toast ';
const storage = (): typeof browser.storage.session => browser.storage.session;

async function readToasts(key: string | null): Promise<LiveToast[]> {
  const stored = Object.entries(await storage().get(key));
  return stored.filter(([name]) => name.startsWith(PREFIX)).map(([, toast]) => toast as LiveToast);
}

async function show(live: LiveToast, toast: Toast, buttons: NoticeButton[]): Promise<void> {
  await storage().set({ [PREFIX + live.tabId]: { ...live, shown: toast, buttons } });
  // Not awaited: a frozen tab answers late, and must not hold up the others.
  tellTab(live.tabId, 'toast', toast).catch(() => storage().remove(PREFIX + live.tabId));
}

async function refresh({ db }: Background, live: LiveToast): Promise<void> {
  const notice = await readClickNotice(db, live.batchIds, 'webPage');
  if (!notice) return;
  const { tone, title, lines, buttons, views, reportRoute } = notice;
  const [view] = views;
  const footnote = view?.lead.op === 'add' && tone === 'done' ? live.footnote : undefined;
  if (footnote) lines.push(footnote.words);
  if (view?.lead.op === 'add') {
    if (tone === 'done' || tone === 'question') lines.push(...formatEffect(view.connection, view.lead.kind));
  }
  const toast: Toast = {
    id: live.id,
    tone,
    title,
    lines,
    buttons: buttons.map(({ control, label, style }) => ({ command: control, label, style })),
  };
  if (reportRoute) toast.buttons.push({ command: 'report', label: t('controlReport'), style: 'plain' });
  if (footnote?.offersManager || views.some(({ connection }) => connection.signedOut))
    toast.buttons.push(managerButton());
  const gist = (one?: Toast): string =>
    JSON.stringify([one?.title, one?.lines, one?.buttons.map(({ label }) => label)]);
  if (gist(toast) !== gist(live.shown)) await show({ ...live, reportRoute }, toast, buttons);
}

function managerButton(): Toast['buttons'][number] {
  return { command: 'openManager', label: t('controlOpenManager'), style: 'plain' };
}

const inTurn = oneAtATime((work: () => Promise<unknown>) => work().then(() => undefined));

export function refreshToasts(background: Background): Promise<void> {
  return inTurn(async () => Promise.all((await readToasts(null)).map((live) => refresh(background, live))));
}

/** Shows how these batches fare, and keeps it current until the user dismisses it. */
export function showProgress(
  background: Background,
  tabId: number,
  batchIds: string[],
  footnote?: Footnote,
): Promise<void> {
  return inTurn(() => refresh(background, { id: crypto.randomUUID(), tabId, batchIds, footnote, buttons: [] }));
}

export function showRefusal(tabId: number, reason: string, offerManager: boolean): Promise<void> {
  const id = crypto.randomUUID();
  const toast: Toast = {
    id,
    tone: 'problem',
    title: t('nothingBlocked'),
    lines: [reason],
    buttons: offerManager ? [managerButton()] : [],
  };
  return inTurn(() => show({ id, tabId, batchIds: [], buttons: [] }, toast, []));
}

export function pressToast(
  { engine, db }: Background,
  tabId: number,
  toastId: string,
  command: ToastCommand,
): Promise<void> {
  return inTurn(async () => {
    const [live] = await readToasts(PREFIX + tabId);
    if (command === 'dismiss') {
      if (live?.id !== toastId) return;
      await storage().remove(PREFIX + tabId);
      if (live.shown?.tone !== 'problem') return;
      for (const { id } of batchesIn((await readClickNotice(db, live.batchIds))?.views ?? []))
        await engine.control('seen', { batchId: id });
      return;
    }
    if (live?.id !== toastId || !live.shown?.buttons.some((button) => button.command === command)) {
      throw new Failure('badMessage', { detail: 'toastId' });
    }
    if (command === 'openManager') return openManager('connections');
    if (command === 'report') return openManager(live.reportRoute ?? 'history');
    const selections = live.buttons.find(({ control }) => control === command)?.selections ?? [];
    for (const selection of selections) await engine.control(command, selection);
  });
}
