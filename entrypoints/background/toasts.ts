import pLimit from 'p-limit';
import { Failure } from '../../lib/blocks/problem.ts';
import { browser } from '../../lib/browser.ts';
import { readToast, refusalToast } from '../../lib/features/one-click/toast.ts';
import type { Toast, ToastCommand } from '../../lib/messages.ts';
import type { Database } from '../../lib/store/database.ts';
import type { NoticeButton } from '../../lib/ui/notice/notice.ts';
import { batchesIn, readClickNotice } from '../../lib/ui/notice/read.ts';
import { openManager } from '../../lib/ui/open-manager.ts';
import type { Footnote } from '../../lib/ui/site-click.ts';
import type { Background } from './background.ts';
import { tellTab } from './tabs.ts';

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
const inTurn = pLimit(1);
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

async function refresh(db: Database, live: LiveToast): Promise<void> {
  const found = await readToast(db, live.batchIds, live.footnote);
  const gist = (one?: Omit<Toast, 'id'>): string =>
    JSON.stringify([one?.title, one?.lines, one?.buttons.map(({ label }) => label)]);
  if (!found || gist(found.toast) === gist(live.shown)) return;
  await show({ ...live, reportRoute: found.reportRoute }, { ...found.toast, id: live.id }, found.buttons);
}

export function refreshToasts(db: Database): Promise<unknown> {
  return inTurn(async () => Promise.all((await readToasts(null)).map((live) => refresh(db, live))));
}

/** Shows how these batches fare, and keeps it current until the user dismisses it. */
export function showProgress(db: Database, tabId: number, batchIds: string[], footnote?: Footnote): Promise<void> {
  return inTurn(() => refresh(db, { id: crypto.randomUUID(), tabId, batchIds, footnote, buttons: [] }));
}

export function showRefusal(tabId: number, reason: string, offersManager: boolean): Promise<void> {
  const id = crypto.randomUUID();
  const toast = { ...refusalToast(reason, offersManager), id };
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
