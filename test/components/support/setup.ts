import 'fake-indexeddb/auto';
import '@vitest/web-worker';
import { cleanup, configure } from '@testing-library/preact';
import { options } from 'preact';
import { afterEach } from 'vitest';
import { resetBackground } from './background.ts';
import { chrome } from './browser.ts';
import { downloads, extendDom } from './dom.ts';

extendDom();
// The tests word their own failures, and the library's picture of the page is slow to make at each look.
configure({ asyncUtilTimeout: 15_000, getElementError: (message) => new Error(message) });
// There is no paint to wait for.
options.requestAnimationFrame = (callback) => setImmediate(callback);

afterEach(async () => {
  cleanup();
  await resetBackground();
  chrome.reset();
  sessionStorage.clear();
  downloads.length = 0;
});
