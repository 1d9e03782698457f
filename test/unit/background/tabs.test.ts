import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { injectInto } from '../../../entrypoints/background/tabs.ts';

const executeScript = vi.hoisted(() => vi.fn());
vi.mock('../../../lib/browser.ts', () => ({ browser: { scripting: { executeScript } } }));

beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

async function inject() {
  const [isInjected] = await Promise.all([injectInto(1), vi.runAllTimersAsync()]);
  return isInjected;
}

test('access that arrives just after the click is waited for', async () => {
  executeScript.mockRejectedValueOnce(new Error('Cannot access contents of the page.')).mockResolvedValue([]);
  expect(await inject()).toBe(true);
});

test('a page that stays closed is given up within a second', async () => {
  executeScript.mockRejectedValue(new Error('Cannot access a chrome:// URL'));
  const start = Date.now();
  expect(await inject()).toBe(false);
  expect(Date.now() - start).toBeLessThan(1000);
});
