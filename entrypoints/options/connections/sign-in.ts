import { Failure } from '../../../lib/blocks/problem.ts';
import { browser } from '../../../lib/browser.ts';
import { type Payload, send } from '../../../lib/messages.ts';

/** Firefox for Android has no sign-in window, so there only a token connects. */
export const CAN_SIGN_IN = browser.identity !== undefined;

/** The consent window is opened from this tab, which, unlike the background, is not stopped while the user logs in. */
export async function signIn(wish: Payload<'signIn.begin'>): Promise<void> {
  const url = await send('signIn.begin', wish);
  const redirectedTo = await browser.identity.launchWebAuthFlow({ url, interactive: true }).catch(() => {
    throw new Failure('signInRefused');
  });
  await send('signIn.finish', { redirectedTo });
}
