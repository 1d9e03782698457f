import { browser, type Runtime } from '../browser.ts';
import { type Cover, type LocateRequest, MAX_CHECKED, send } from '../messages.ts';
import { openPage } from '../page/page.ts';
import { nothing } from '../page/route.ts';
import type { Detection } from '../page/types.ts';
import { isTabCommand, type TabCommand } from './commands.ts';
import { createLocator } from './locate.ts';
import type { Panel } from './panel.ts';
import { openPicker } from './picker.ts';
import { withPostUrl } from './post-address.ts';
import { removeLeftovers } from './post-controls.ts';
import { createToaster } from './toast.ts';
import { createWatcher } from './watcher.ts';

/** Tells a copy left by an earlier load of the extension to check itself. A page gains nothing by sending it. */
const STARTED_EVENT = 'palisade:started';
/** On the content scripts' own global, which the page cannot see. */
const INSTANCE = Symbol.for('palisade.page');

interface Instance {
  /** Cleans up if the extension has been reloaded or removed. */
  isAlive(): boolean;
}

function start(): Instance {
  const lifetime = new AbortController();
  const { signal } = lifetime;
  const toaster = createToaster();
  const find = createLocator(signal);
  const watcher = createWatcher({ check, block, isAlive });
  /** What the user has begun from this page. Its blocks fold posts here even without always-on. */
  const batchIds: string[] = [];
  let picker: Panel | null = null;
  let refreshes = 0;

  function isAlive(): boolean {
    if (!signal.aborted && !browser.runtime?.id) {
      lifetime.abort();
      picker?.close();
      toaster.dismiss();
      watcher.destroy();
    }
    return !signal.aborted;
  }

  function showFailure(): void {
    if (isAlive()) toaster.showNoAnswer();
  }

  function check(handles: string[]): Promise<Cover[]> {
    return send('page.check', { handles, batchIds: batchIds.slice(-MAX_CHECKED), tellsOwn: true, tellsMutes: true });
  }

  function blockAuthor(detection: Pick<Detection, 'author' | 'postUrl'> | null): void {
    const { author: handle, postUrl } = detection ?? {};
    if (typeof handle === 'string') send('page.blockAuthor', { handle, postUrl }).catch(showFailure);
  }

  function block(handles: string[], post: Element): void {
    const page = openPage(document, location.href);
    const only = { ...nothing(), author: handles[0] ?? null };
    if (page && handles.length > 1) {
      picker?.close();
      toaster.dismiss();
      picker = openPicker({ page, likely: post }, {}, blockAuthor);
    } else blockAuthor(page ? withPostUrl(page, post, only) : only);
  }

  async function refresh(): Promise<void> {
    const turn = ++refreshes;
    const isOn = await send('page.isAlwaysOn').catch(() => null);
    if (!isAlive() || turn !== refreshes || isOn === null) return;
    if (isOn || batchIds.length > 0) watcher.turnOn(isOn);
    else watcher.turnOff();
  }

  function locate(request: LocateRequest): Detection | 'picking' {
    // The new command takes over from an open pick, which must not say that the user gave up.
    picker?.close();
    picker = null;
    const finding = find(request);
    if ('detection' in finding) return finding.detection;
    toaster.dismiss();
    picker = openPicker(finding, request, (detection) => {
      send('page.picked', { detection }).catch(showFailure);
    });
    return picker ? 'picking' : finding.fallback;
  }

  function runCommand({ type, payload, origin }: TabCommand): Detection | 'picking' | boolean | null {
    if (origin !== undefined && origin !== new URL(location.href).origin) return null;
    if (type === 'locate') return locate(payload);
    if (type === 'toast') return toaster.show(payload);
    if (type === 'fold') batchIds.push(...payload.batchIds);
    void refresh();
    return null;
  }

  function onMessage(message: unknown, sender: Runtime.MessageSender, reply: (result: unknown) => void): void {
    if (sender.id === browser.runtime.id && isTabCommand(message)) reply(runCommand(message));
  }

  // The polyfill's types allow only for a reply that comes later.
  browser.runtime.onMessage.addListener(onMessage as Runtime.OnMessageListenerCallback);
  // Nothing announces that the extension has gone, so the check rides on things the user does anyway.
  document.addEventListener(STARTED_EVENT, isAlive, { signal });
  document.addEventListener('visibilitychange', isAlive, { signal });
  window.addEventListener('pointerdown', isAlive, { capture: true, signal });
  // A page restored by Back has missed every change since it was left.
  window.addEventListener('pageshow', ({ persisted }) => void (persisted && refresh()), { signal });
  void refresh();
  return { isAlive };
}

/** Starts the script, unless it is already running in this page. */
export function startOnce(): void {
  const slot = globalThis as { [INSTANCE]?: Instance };
  if (slot[INSTANCE]?.isAlive()) return;
  document.dispatchEvent(new Event(STARTED_EVENT));
  removeLeftovers();
  slot[INSTANCE] = start();
}
