import { browser } from '../../lib/browser.ts';
import { type Loaders, Palisade } from '../../lib/features/index.ts';
import { KIND_RULES } from '../../lib/kinds/index.ts';
import { type Change, openChannel } from '../../lib/store/changes.ts';
import { DATABASE_NAME } from '../../lib/store/database.ts';
import { NoLastingStorage } from '../../lib/store/relay.ts';
import { openDatabase } from '../../lib/store/upgrade.ts';
import { refreshAlwaysOnTabs } from './always-on.ts';
import type { Background } from './background.ts';
import { updateBadge } from './badge.ts';
import { batched, deferring } from './batching.ts';
import { refreshFoldingTabs } from './folds.ts';
import { rebuildMenus } from './menu-items.ts';
import { relayChanges } from './relay.ts';
import { refreshToasts } from './toasts.ts';

const ALARM = 'wake';
/** Chrome stops an idle worker after 30 seconds and fires no alarm sooner, so shorter waits use a timer. */
const TIMER_RANGE = 31_000;
/** Told of every step of bulk work, screens would hold the stores that a click must write. */
const PROGRESS_INTERVAL = 400;

/** One alarm stands for the earliest time asked for. Each wake-up makes the engine ask again for the later ones. */
function createClock(tick: () => Promise<void>): { wakeAt(time: number): void; wake(): Promise<void> } {
  let earliest = Number.POSITIVE_INFINITY;
  let timer: ReturnType<typeof setTimeout> | undefined;

  function wake(): Promise<void> {
    earliest = Number.POSITIVE_INFINITY;
    clearTimeout(timer);
    return tick();
  }

  function wakeAt(time: number): void {
    if (time >= earliest) return;
    earliest = time;
    clearTimeout(timer);
    if (time - Date.now() < TIMER_RANGE) timer = setTimeout(wake, Math.max(0, time - Date.now()));
    // The period is a net: it brings back a worker that was stopped before it could book its next wake-up.
    void browser.alarms.create(ALARM, { when: Math.max(time, Date.now() + 1000), periodInMinutes: 15 });
  }

  return { wakeAt, wake };
}

function touchesOwnBlocks(change: Change): boolean {
  if (change.about !== 'list') return change.about === 'everything';
  return Boolean(KIND_RULES[change.kind].foldsPosts && change.targets?.length);
}

export async function startBackground(load: Loaders): Promise<Background> {
  // Not left to fail by itself: a database that Firefox did open here would be thrown away when it closes.
  if (import.meta.env.FIREFOX && browser.extension.inIncognitoContext) throw new NoLastingStorage();
  const db = await openDatabase(DATABASE_NAME, () => browser.runtime.reload());
  const channel = openChannel();
  const clock = createClock(() => engine.tick());

  // A call to the extension API, which also keeps the worker alive while work goes on.
  const tellBadge = batched<Change>(() => engine.afterClicks().then(() => updateBadge(db)));
  // Each goes at its own pace, so that none waits for another.
  const listeners = [
    async (changes: Change[]) => {
      channel.postMessage(changes);
      relayChanges(changes);
    },
    async (changes: Change[]) => {
      if (changes.some(({ about }) => about !== 'list')) await refreshToasts(db);
    },
    async (changes: Change[]) => {
      if (changes.some(({ about }) => about === 'connections' || about === 'everything'))
        await rebuildMenus(background);
    },
    async (changes: Change[]) => {
      if (changes.some(touchesOwnBlocks)) await Promise.all([refreshFoldingTabs(), refreshAlwaysOnTabs(db)]);
    },
  ].map((listener) => batched<Change>(listener));
  const announce = deferring<Change>(PROGRESS_INTERVAL, (change) => {
    for (const tell of [...listeners, tellBadge]) tell(change);
  });

  const engine: Palisade = new Palisade({
    db,
    load,
    fetch: (...args) => fetch(...args),
    now: Date.now,
    announce,
    wakeAt: clock.wakeAt,
  });
  async function resume(): Promise<void> {
    await engine.afterClicks();
    tellBadge({ about: 'queue' });
    await clock.wake();
  }
  const background: Background = { db, engine, wake: clock.wake, resume };
  return background;
}
