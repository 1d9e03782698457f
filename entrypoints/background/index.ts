import { defineBackground } from 'wxt/utils/define-background';
import { browser, type Tabs } from '../../lib/browser.ts';
import { openManager } from '../../lib/ui/open-manager.ts';
import { applyAlwaysOn, forgetWithdrawnSites } from './always-on.ts';
import type { Background } from './background.ts';
import { showFailedStart, tellOfFailure } from './failures.ts';
import { installScripts, LOADERS } from './loaders.ts';
import { rebuildMenus } from './menu-items.ts';
import { onKeyCommand, onMenuClick } from './menus.ts';
import { answerCommand, carryOutPresses } from './presses.ts';
import { answerRead, isRelayedRead } from './relay.ts';
import { startBackground } from './start.ts';

export default defineBackground(() => {
  const starting = startBackground(LOADERS);
  starting.catch(showFailedStart).catch(console.error);
  const handle =
    <Args extends unknown[]>(work: (background: Background, ...args: Args) => Promise<unknown>) =>
    (...args: Args): void => {
      starting.then((background) => work(background, ...args)).catch(console.error);
    };
  let lastGesture: Promise<unknown> | undefined;
  const handleGesture =
    <Gesture>(work: (background: Background, gesture: Gesture, tab?: Tabs.Tab) => Promise<void>) =>
    (gesture: Gesture, tab?: Tabs.Tab): void => {
      lastGesture = starting
        .then((background) => work(background, gesture, tab))
        .catch((error: unknown) => tellOfFailure(error, tab))
        .catch(console.error);
    };

  // Every listener is attached before any await, or the event that woke the worker would be missed.
  browser.runtime.onMessage.addListener((message: unknown, sender, reply): true => {
    const answer = isRelayedRead(message) ? answerRead : answerCommand;
    void answer(starting, message, sender).then(reply);
    return true;
  });
  browser.storage.session.onChanged.addListener((changes) => {
    const items = Object.entries(changes).map(([key, { newValue }]) => [key, newValue]);
    void carryOutPresses(starting, Object.fromEntries(items));
  });
  browser.alarms.onAlarm.addListener(handle((background) => background.wake()));
  // Firefox for Android has neither of these.
  browser.contextMenus?.onClicked.addListener(handleGesture(onMenuClick));
  browser.commands?.onCommand.addListener(handleGesture(onKeyCommand));
  browser.permissions.onAdded.addListener(handle(applyAlwaysOn));
  browser.permissions.onRemoved.addListener(handle(forgetWithdrawnSites));
  self.addEventListener(
    'online',
    handle(({ engine }) => engine.stopWaiting()),
  );

  if (!import.meta.env.FIREFOX) self.addEventListener('install', installScripts);

  // What woke the worker goes first. A press may also be left from a worker that was stopped.
  const waitingPresses = browser.storage.session.get(null);
  handle(async ({ resume }) => {
    await carryOutPresses(starting, await waitingPresses);
    await lastGesture;
    await resume();
  })();

  const restore = handle((background) =>
    Promise.all([rebuildMenus(background), forgetWithdrawnSites(background), background.engine.stopWaiting()]),
  );
  browser.runtime.onStartup.addListener(restore);
  browser.runtime.onInstalled.addListener(restore);
  browser.runtime.onInstalled.addListener(async ({ reason }) => {
    if (reason !== 'install') return;
    // After a failed start, the manager says what is wrong.
    const connections = await starting.then(({ db }) => db.count('connections')).catch(() => 0);
    if (connections === 0) await openManager('connections');
  });
});
