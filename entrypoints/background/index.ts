import { defineBackground } from 'wxt/utils/define-background';
import { browser } from '../../lib/browser.ts';
import { openManager } from '../../lib/ui/open-manager.ts';
import { applyAlwaysOn, forgetWithdrawnSites } from './always-on.ts';
import { rebuildMenus } from './menu-items.ts';
import { onKeyCommand, onMenuClick } from './menus.ts';
import { route } from './router.ts';
import { startWorker } from './start.ts';
import type { Worker } from './worker.ts';

export default defineBackground(() => {
  const starting = startWorker();
  const handle =
    <Args extends unknown[]>(work: (worker: Worker, ...args: Args) => Promise<unknown>) =>
    (...args: Args): void => {
      starting.then((worker) => work(worker, ...args)).catch(console.error);
    };

  // Every listener is attached before any await, or the event that woke the worker would be missed.
  browser.runtime.onMessage.addListener((message: unknown, sender, reply): true => {
    void route(starting, message, sender).then(reply);
    return true;
  });
  browser.alarms.onAlarm.addListener(handle((worker) => worker.wake()));
  browser.contextMenus.onClicked.addListener(handle(onMenuClick));
  browser.commands.onCommand.addListener(handle(onKeyCommand));
  browser.permissions.onAdded.addListener(handle(applyAlwaysOn));
  browser.permissions.onRemoved.addListener(handle(forgetWithdrawnSites));
  self.addEventListener(
    'online',
    handle(({ engine }) => engine.stopWaiting()),
  );

  const restore = handle((worker) =>
    Promise.all([rebuildMenus(worker), forgetWithdrawnSites(worker), worker.engine.stopWaiting()]),
  );
  browser.runtime.onStartup.addListener(restore);
  browser.runtime.onInstalled.addListener(restore);
  browser.runtime.onInstalled.addListener(
    handle(async ({ db }, { reason }) => {
      if (reason === 'install' && (await db.count('connections')) === 0) await openManager('connections');
    }),
  );
});
