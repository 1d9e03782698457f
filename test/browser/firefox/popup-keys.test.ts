import { afterEach, describe, expect, test } from 'vitest';
import { popupSeenFrom } from '../support/firefox-popup.ts';
import { hasDisplay, launchFirefox } from '../support/index.ts';
import { useStage } from '../support/stage.ts';

const TROLL = 'troll@noisy.localhost';

describe.skipIf(!hasDisplay)('Firefox’s popup, with real keys alone', () => {
  const stage = useStage(() => launchFirefox({ headed: true }));
  const popup = () => popupSeenFrom(stage, stage.session);
  // `pressKeys` would give the keyboard back to the page.
  const keyboard = (...command) => stage.session.realMouse(...command);
  afterEach(() => popup().close());

  async function openOn(place, shows) {
    await stage.connect();
    await stage.session.pressKeys(await stage.visit(place), 'alt+shift+l');
    await expect.poll(popup().text).toMatch(shows);
    await expect.poll(popup().focused).toBeDefined();
    // Firefox's panel keeps the first Tab for itself, and moves to the frame that holds the popup.
    await keyboard('key', 'Tab');
    await expect.poll(() => stage.session.inFirefox('return top.document.activeElement.className')).toContain('popup');
  }

  /** Presses a key once for each stop, and expects the focus to arrive there. */
  async function step(key, ...stops) {
    for (const stop of stops) {
      await keyboard('key', key);
      await expect.poll(popup().focused).toBe(stop);
    }
  }

  async function pressEscape() {
    await keyboard('key', 'Escape');
    await expect.poll(popup().text).toBe('');
  }

  test('blocks and undoes, and the focus follows the result', async () => {
    await openOn('noisy.localhost/@troll', /No follows would end.*No follows would end/s);
    await step('Tab', 'Manage', `Block ${TROLL}`);
    await step('Return', `Blocked ${TROLL}`);
    expect(await stage.demo.blocks()).toEqual([TROLL]);
    await step('Tab', 'Undo');
    await step('space', `Unblocked ${TROLL}`);
    expect(await stage.demo.blocks()).toEqual([]);
    await pressEscape();
  });

  test('a second Enter does not answer the question about follows', async () => {
    await openOn('friendly.localhost/@grump', /You follow 2/);
    await step('Tab', 'Manage', 'Block grump@friendly.localhost', 'Mute…', 'Save evidence', 'Block friendly.localhost');
    await step('Return', 'Block friendly.localhost?');
    await keyboard('key', 'Return');
    await step('Tab', 'Leave as it is', 'Only mute grump@friendly.localhost', 'Block friendly.localhost');
    expect(await stage.demo.blocks()).toEqual([]);
    await step('Return', 'Blocked friendly.localhost');
    expect(await stage.demo.blocks()).toEqual(['friendly.localhost']);
    await pressEscape();
  });

  test('Enter in a typed name goes to its button, which the same key, held, does not press', async () => {
    await openOn('noisy.localhost/@troll', /No follows would end.*No follows would end/s);
    await step('shift+Tab', 'More options', 'Someone else');
    await keyboard('key', 'Return');
    await expect.poll(popup().text).toContain('Block someone else');
    await step('Tab', 'typed');
    await keyboard('type', 'held.example');
    await expect.poll(popup().text).toContain('Block held.example');

    await stage.evaluate(() => {
      window.repeats = 0;
      const [view] = chrome.extension.getViews({ type: 'popup' });
      view.addEventListener('keydown', ({ repeat }) => repeat && window.repeats++);
    });
    await keyboard('keydown', 'Return');
    await expect
      .poll(() => stage.evaluate(() => window.repeats))
      .toBeGreaterThan(2)
      .finally(() => keyboard('keyup', 'Return'));
    expect(await popup().focused()).toBe('Block held.example');

    await step('shift+Tab', 'typed');
    await keyboard('key', 'ctrl+a', 'type', 'meant.example');
    await expect.poll(popup().text).toContain('Block meant.example');
    await step('Return', 'Block meant.example', 'Blocked meant.example');
    expect(await stage.demo.blocks()).toEqual(['meant.example']);
    await pressEscape();
  });
});
