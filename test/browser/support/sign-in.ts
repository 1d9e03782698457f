import { click, fill } from './page.ts';

export async function reachConsent({ session, demo }) {
  const manager = await session.openManager('#/connections');
  await fill(manager, 'Server', demo.url);
  await click(manager, 'Sign in', 'button');
  return { manager, consent: await session.waitForPage('/oauth/authorize') };
}
