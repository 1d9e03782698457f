import { browser, type Runtime } from '../browser.ts';

/** True of the background and the screens. A content script has the extension's id too, but a web page's address. */
export function isOwnPage({ id, url = '' }: Runtime.MessageSender): boolean {
  return id === browser.runtime.id && url.startsWith(browser.runtime.getURL('/'));
}
