// Stands in for `webextension-polyfill`. The real APIs are met in test/browser.
import { localeFiles } from '../../../scripts/locales.ts';

const STRINGS = JSON.parse(localeFiles().find(({ relativeDest }) => relativeDest.includes('/en/')).contents);
export const ORIGIN = 'chrome-extension://palisade';

const fresh = () => ({
  badge: '',
  /** Strings in another language. */
  translated: {},
  isPrivate: false,
  openedTabs: [],
  askedOrigins: [],
  /** The address of each consent page that was opened, and what the user does on the next. */
  consentPages: [],
  consent: { user: 'member', decision: 'authorize' },
  cookie: '',
});

/** What the browser shows outside the page, and what it is set to do. */
export const chrome = { ...fresh(), reset: () => Object.assign(chrome, fresh()), onMessage: undefined };

async function launchWebAuthFlow({ url }) {
  const address = new URL(url);
  const page = await fetch(address, { headers: { Cookie: chrome.cookie }, redirect: 'manual' });
  if (page.status === 302) return page.headers.get('Location');
  chrome.consentPages.push(address);
  const body = new URLSearchParams({ ...Object.fromEntries(address.searchParams), ...chrome.consent });
  const headers = { 'Content-Type': 'application/x-www-form-urlencoded' };
  const answer = await fetch(address.origin + address.pathname, {
    method: 'POST',
    headers,
    body: String(body),
    redirect: 'manual',
  });
  chrome.cookie = answer.headers.get('Set-Cookie')?.split(';')[0] ?? chrome.cookie;
  return answer.headers.get('Location');
}

const nothing = async () => undefined;
const session = new Map();

export default {
  i18n: { getMessage: (key) => chrome.translated[key] ?? STRINGS[key]?.message.replaceAll('$$', '$') ?? '' },
  runtime: {
    id: 'palisade',
    getURL: (path) => ORIGIN + path,
    async sendMessage(message) {
      const copy = (value) => JSON.parse(JSON.stringify(value));
      return copy(await chrome.onMessage(copy(message), { id: 'palisade', url: `${ORIGIN}/options.html` }));
    },
  },
  action: {
    setBadgeText: async ({ text }) => Object.assign(chrome, { badge: text }),
    setTitle: nothing,
    setBadgeBackgroundColor: nothing,
  },
  alarms: { create: nothing },
  commands: { getAll: async () => [] },
  contextMenus: { removeAll: nothing, create: nothing },
  extension: { isAllowedIncognitoAccess: async () => true },
  identity: { getRedirectURL: () => 'https://palisade.chromiumapp.org/', launchWebAuthFlow },
  permissions: {
    contains: async () => false,
    request: async ({ origins }) => void chrome.askedOrigins.push(...origins),
    onAdded: { addListener: nothing, removeListener: nothing },
  },
  storage: {
    session: {
      get: async (key) => Object.fromEntries([...session].filter(([name]) => key === null || name === key)),
      set: async (items) => Object.entries(items).map((item) => session.set(...item)),
      remove: async (key) => session.delete(key),
    },
  },
  tabs: {
    create: async ({ url }) => chrome.openedTabs.push(url.replace(`${ORIGIN}/options.html`, '')),
    getCurrent: async () => ({ incognito: chrome.isPrivate }),
  },
};
