/**
 * Stands in for the polyfill in the content script's build, of which it would be a fifth. The few calls made from a
 * page return promises natively in both browsers.
 */
const { browser, chrome } = globalThis as { browser?: unknown; chrome?: unknown };

// Not whichever exists: in Chromium, `browser` can be an element of the page with that id.
export default import.meta.env.FIREFOX ? browser : chrome;
