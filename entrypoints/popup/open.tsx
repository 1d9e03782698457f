import { render } from 'preact';
import { hold, offerFromAddress, offerFromPage } from '../../lib/features/popup/offer.ts';
import { detectAddress } from '../../lib/page/address.ts';
import { readAppState } from '../../lib/store/app-state.ts';
import type { Database } from '../../lib/store/database.ts';
import { afterPaint } from '../../lib/ui/after-paint.ts';
import { t } from '../../lib/ui/strings.ts';
import { Popup } from './popup.tsx';
import { readPageIn, readTab } from './tab.ts';

let wasTouched = false;
for (const type of ['pointerdown', 'keydown', 'click']) addEventListener(type, () => (wasTouched = true), true);

/** A pointer anywhere in the popup may be on its way to a button. */
function isUserHere(): boolean {
  return (
    wasTouched || document.documentElement.matches(':hover') || document.querySelector('main:focus-within') !== null
  );
}

/** Paints from the address and the cache. Neither the page nor the network is waited for. */
export async function openPopup(opening: Promise<Database>): Promise<void> {
  const finding = readTab();
  const reading = finding.then(readPageIn);
  const [tab, app] = await Promise.all([finding, opening.then(readAppState)]);
  const address = detectAddress(tab.url ?? '');
  document.documentElement.lang = t('language');
  const first = await (tab.url ? offerFromAddress(app, address) : offerFromPage(app, address));
  render(<Popup initial={app} tab={tab} offer={first} />, document.body);
  if (!tab.url) return;

  // Taking in the page's answer would hold up the first frame.
  await afterPaint();
  const next = await offerFromPage(app, address, await reading, tab.url);
  render(<Popup initial={app} tab={tab} offer={isUserHere() ? hold(first, next) : next} />, document.body);
}

// Enter moves the focus to a Block button, which the same key, still held, must not press.
addEventListener('keydown', (event) => event.repeat && event.key === 'Enter' && event.preventDefault());
