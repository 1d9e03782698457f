import type { Connection } from '../../../lib/blocks/connection.ts';
import { Failure } from '../../../lib/blocks/problem.ts';
import { browser } from '../../../lib/browser.ts';
import { type Payload, send } from '../../../lib/messages.ts';
import { hasModeration } from '../kinds/moderation.ts';

/** Firefox for Android has no sign-in window, so there only a token connects. */
export const CAN_SIGN_IN = browser.identity !== undefined;

/** The consent window is opened from this tab, which, unlike the background, is not stopped while the user logs in. */
export async function signIn(options: Payload<'signIn.begin'>): Promise<string> {
  const url = await send('signIn.begin', options);
  const redirectedTo = await browser.identity.launchWebAuthFlow({ url, interactive: true }).catch(() => {
    throw new Failure('signInRefused');
  });
  return send('signIn.finish', { redirectedTo });
}

/** A sign-in grants only what it asks for, so it asks again for what the last one had. */
export function signInAgain(connection: Connection, moderation = hasModeration(connection)): Promise<string> {
  const { id: connectionId, baseUrl, scopes } = connection;
  return signIn({ server: baseUrl, connectionId, moderation, followCounts: scopes?.includes('admin:read') === true });
}

/** Changes with a new sign-in, which may be allowed what the last one was not. */
export function grantOf({ id, via, scopes, signedOut }: Connection): string {
  return `${id} ${via} ${scopes} ${signedOut}`;
}
