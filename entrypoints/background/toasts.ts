import pLimit from 'p-limit';
import { Failure } from '../../lib/blocks/problem.ts';
import { browser } from '../../lib/browser.ts';
import type { Refusal } from '../../lib/features/one-click/target.ts';
import {
  isRepeatOf,
  readSaveToast,
  readToast,
  refusalToast,
  type Toasted,
} from '../../lib/features/one-click/toast.ts';
import type { Toast, ToastCommand } from '../../lib/messages.ts';
import type { Database } from '../../lib/store/database.ts';
import type { NoticeButton } from '../../lib/ui/notice/notice.ts';
import { batchesIn, readClickNotice } from '../../lib/ui/notice/read.ts';
import { openManager } from '../../lib/ui/open-manager.ts';
import type { Footnote } from '../../lib/ui/site-click.ts';
import type { Background } from './background.ts';
import { type Recipient, tellTab } from './tabs.ts';

/** A toast on screen. Its buttons are the only things a content script can press, and session storage is closed to it. */
interface LiveToast {
  id: string;
  tabId: number;
  batchIds: string[];
  /** In their place, for a save without a block. */
  saveIds?: string[];
  /** Those of the toast that this one has replaced. */
  earlierIds?: string[];
  /** Said once the block is made. */
  footnote?: Footnote;
  shown?: Toast;
  reportRoute?: string;
  evidenceRoute?: string;
  buttons: NoticeButton[];
}

const PREFIX = 'toast ';
const inTurn = pLimit(1);
const storage = (): typeof browser.storage.session => browser.storage.session;

async function readToasts(key: string | null): Promise<LiveToast[]> {
  const stored = Object.entries(await storage().get(key));
  return stored.filter(([name]) => name.startsWith(PREFIX)).map(([, toast]) => toast as LiveToast);
}

async function forget({ id, tabId }: LiveToast): Promise<void> {
  const [live] = await readToasts(PREFIX + tabId);
  if (live?.id === id) await storage().remove(PREFIX + tabId);
}

/** `origin` is the page that is to show it first. After that, only the page that shows it takes an update. */
async function show(live: LiveToast, toast: Toast, buttons: NoticeButton[], origin?: string): Promise<void> {
  await storage().set({ [PREFIX + live.tabId]: { ...live, shown: toast, buttons } });
  // Not awaited: a frozen tab answers late, and must not hold up the others.
  void tellTab({ tabId: live.tabId, origin }, 'toast', { ...toast, isUpdate: live.shown !== undefined })
    .catch(() => false)
    .then((isShown) => isShown || inTurn(() => forget(live)));
}

/** What a toast is to say now, and of which batches. */
async function readLatest(db: Database, live: LiveToast): Promise<[Toasted | undefined, batchIds: string[]]> {
  const { batchIds, saveIds, earlierIds = [], footnote } = live;
  if (saveIds) return [await readSaveToast(db, saveIds), batchIds];
  const own = await readToast(db, batchIds, footnote);
  // A second press on the same target finds nothing to do, and must not take away the first one's Undo.
  const isRepeat = own && (await isRepeatOf(db, own, earlierIds));
  return isRepeat ? [await readToast(db, earlierIds, footnote), earlierIds] : [own, batchIds];
}

async function refresh(db: Database, live: LiveToast, origin?: string): Promise<void> {
  const [found, batchIds] = await readLatest(db, live);
  const gist = (one?: Omit<Toast, 'id'>): string =>
    JSON.stringify([one?.title, one?.lines, one?.buttons.map(({ label }) => label)]);
  if (!found || gist(found.toast) === gist(live.shown)) return;
  await show(
    { ...live, batchIds, reportRoute: found.reportRoute, evidenceRoute: found.evidence?.route },
    { ...found.toast, id: live.id },
    found.buttons,
    origin,
  );
}

export function refreshToasts(db: Database): Promise<unknown> {
  return inTurn(async () => Promise.all((await readToasts(null)).map((live) => refresh(db, live))));
}

/** Shows how these batches fare, and keeps it current until the user dismisses it or leaves the page. */
export function showProgress(
  db: Database,
  { tabId, origin }: Recipient,
  batchIds: string[],
  footnote?: Footnote,
): Promise<void> {
  return inTurn(async () => {
    const [earlier] = await readToasts(PREFIX + tabId);
    const live = { id: crypto.randomUUID(), tabId, batchIds, earlierIds: earlier?.batchIds, footnote, buttons: [] };
    await refresh(db, live, origin);
  });
}

export function showSaving(db: Database, { tabId, origin }: Recipient, saveIds: string[]): Promise<void> {
  return inTurn(() => refresh(db, { id: crypto.randomUUID(), tabId, batchIds: [], saveIds, buttons: [] }, origin));
}

export function showRefusal({ tabId, origin }: Recipient, refusal: Refusal): Promise<void> {
  const id = crypto.randomUUID();
  const toast = { ...refusalToast(refusal), id };
  return inTurn(() => show({ id, tabId, batchIds: [], buttons: [] }, toast, [], origin));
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
    if (command === 'evidence') return openManager(live.evidenceRoute ?? 'evidence');
    const selections = live.buttons.find(({ control }) => control === command)?.selections ?? [];
    for (const selection of selections) await engine.control(command, selection);
  });
}
