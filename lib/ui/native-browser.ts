/**
 * Stands in for the polyfill in the screens and the content script, to which it would add 10 kB. Every call they make
 * returns a promise natively in both browsers. The background keeps it: Chrome's menus give promises only from 123.
 */
const { browser, chrome } = globalThis as { browser?: unknown; chrome?: unknown };

// Not whichever exists: in Chromium, `browser` can be an element of the page with that id.
export default import.meta.env.FIREFOX ? browser : chrome;
