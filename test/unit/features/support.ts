import 'fake-indexeddb/auto';
import { vi } from 'vitest';
import { KINDS } from '../../../lib/blocks/model.ts';
import { withDefaults } from '../../../lib/store/queries.ts';
import { openDatabase } from '../../../lib/store/upgrade.ts';

/** Takes the background's place: each message that a screen's logic sends. */
export const sendMessage = vi.fn();

vi.doMock('../../../lib/browser.ts', async () => {
  const { localeFiles } = await import('../../../scripts/locales.ts');
  const messages = JSON.parse(localeFiles()[0].contents);
  return { browser: { i18n: { getMessage: (key) => messages[key]?.message }, runtime: { sendMessage } } };
});

export const connectionOf = (name, offers = {}) => ({
  id: name,
  service: 'mastodon',
  program: 'mastodon',
  baseUrl: 'https://home.example',
  handle: `${name}@home.example`,
  offers: { ...Object.fromEntries(KINDS.map((kind) => [kind, 'full'])), ...offers },
});

export async function appWith(connections, settings = {}) {
  return { db: await openDatabase(crypto.randomUUID()), connections, settings: withDefaults(settings) };
}
