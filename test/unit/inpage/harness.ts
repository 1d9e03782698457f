import { JSDOM } from 'jsdom';
import { afterEach, vi } from 'vitest';
import common from '../../../lib/locales/en/common.json';
import inpage from '../../../lib/locales/en/inpage.json';

const fake = vi.hoisted(() => ({ browser: {} }));
vi.mock('../../../lib/browser.ts', () => fake);

const GLOBALS = ['document', 'location', 'Element', 'HTMLElement', 'Event', 'MutationObserver', 'CSSStyleSheet'];

afterEach(() => {
  delete globalThis[Symbol.for('palisade.page')];
  vi.useRealTimers();
  vi.unstubAllGlobals();
});

const byUser = new WeakSet();

function asTrusted(event) {
  return new Proxy(event, {
    get(_event, name) {
      if (name === 'isTrusted') return true;
      return typeof event[name] === 'function' ? event[name].bind(event) : event[name];
    },
  });
}

/** jsdom lays nothing out, so there is never a size to report. */
class Unmeasured {
  observe = vi.fn();
  unobserve = vi.fn();
  disconnect = vi.fn();
}

/** Fills in what jsdom lacks: trusted events and popovers. */
function extend({ EventTarget, HTMLElement }) {
  const { addEventListener } = EventTarget.prototype;
  EventTarget.prototype.addEventListener = function (type, listener, options) {
    addEventListener.call(this, type, (event) => listener(byUser.has(event) ? asTrusted(event) : event), options);
  };
  HTMLElement.prototype.showPopover = function () {
    this.removeAttribute('popover');
  };
}

/** Dispatches an event as the browser does for the user. */
export function user(target, type, init = {}) {
  const Kind = type.startsWith('key') ? window.KeyboardEvent : window.MouseEvent;
  const event = new Kind(type, { bubbles: true, composed: true, cancelable: true, detail: 1, ...init });
  byUser.add(event);
  target.dispatchEvent(event);
  return event;
}

export const settle = (ms = 1000) => vi.advanceTimersByTimeAsync(ms);
export const part = (host, selector) => document.querySelector(host)?.shadowRoot.querySelector(selector);

/** Runs the content script in a page, against a background that answers from `background` and records the rest. */
export async function load(html, { url = 'https://oak.example/@owner/1', ...initial } = {}) {
  const { window } = new JSDOM(html, { url, pretendToBeVisual: true });
  extend(window);
  const sheets = new WeakMap();
  for (const { prototype } of [window.Document, window.ShadowRoot]) {
    Object.defineProperty(prototype, 'adoptedStyleSheets', {
      get() {
        return sheets.get(this) ?? sheets.set(this, []).get(this);
      },
    });
  }
  vi.useFakeTimers();
  vi.resetModules();
  for (const name of GLOBALS) vi.stubGlobal(name, window[name]);
  vi.stubGlobal('window', window);
  vi.stubGlobal('ResizeObserver', Unmeasured);
  vi.stubGlobal('AbortController', window.AbortController);
  vi.stubGlobal('getComputedStyle', (element) => window.getComputedStyle(element));

  const background = { isOn: false, covers: {}, isDown: false, checks: [], sent: [], listeners: [], ...initial };
  async function sendMessage({ type, payload }) {
    if (background.isDown) throw new Error('No receiver');
    if (type === 'page.isAlwaysOn') return { ok: true, value: background.isOn };
    if (type !== 'page.check') return { ok: true, value: void background.sent.push([type, payload]) };
    background.checks.push(payload.handles);
    return { ok: true, value: payload.handles.map((handle) => background.covers[handle] ?? null) };
  }
  Object.assign(fake.browser, {
    i18n: { getMessage: (key) => ({ ...common, ...inpage })[key] ?? '' },
    menus: undefined,
    runtime: { id: 'ours', sendMessage, onMessage: { addListener: (listener) => background.listeners.push(listener) } },
  });
  function tell(type, payload, id = 'ours', origin = undefined) {
    let result = null;
    background.listeners.at(-1)({ type, payload, origin }, { id }, (reply) => {
      result = reply;
    });
    return result;
  }
  const { startOnce } = await import('../../../lib/inpage/script.ts');
  startOnce();
  await settle();
  return { background, browser: fake.browser, tell, inject: startOnce };
}
