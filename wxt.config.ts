import { defineConfig } from 'wxt';
import { localeFiles } from './scripts/locales.ts';
import { SOURCES } from './scripts/sources.ts';

/** On a Mac, Option with a letter types a character, which must not block anyone. */
function shortcut(key: string): Record<string, string> {
  return { default: `Alt+Shift+${key}`, mac: `MacCtrl+Shift+${key}` };
}

export default defineConfig({
  manifestVersion: 3,
  imports: false,
  publicDir: 'lib/ui/public',
  outDir: process.env.PALISADE_OUT_DIR ?? '.output',
  manifest: ({ browser }) => ({
    name: '__MSG_extensionName__',
    description: '__MSG_extensionDescription__',
    default_locale: 'en',
    permissions: [
      'activeTab',
      'alarms',
      'contextMenus',
      'identity',
      'scripting',
      'storage',
      'unlimitedStorage',
      // Firefox tells which element was right-clicked only under this name.
      ...(browser === 'firefox' ? ['menus'] : []),
    ],
    optional_host_permissions: ['*://*/*'],
    commands: {
      _execute_action: { suggested_key: shortcut('L') },
      'block-author': { suggested_key: shortcut('K'), description: '__MSG_commandBlockAuthor__' },
      'block-domain': { suggested_key: shortcut('J'), description: '__MSG_commandBlockDomain__' },
    },
    // Firefox's default policy would upgrade requests to a loopback server to https.
    content_security_policy: { extension_pages: "script-src 'self'; object-src 'none'; img-src 'self' data:" },
    ...(browser === 'firefox'
      ? {
          // Otherwise the button starts out hidden in the extensions menu.
          action: { default_area: 'navbar' },
          browser_specific_settings: {
            gecko: {
              id: '{6f1d27af-5b0c-4c1e-9a57-70616c697361}',
              // The first version that shows the declaration below on the desktop.
              strict_min_version: '140.0',
              // Mozilla counts whatever leaves the browser, even for the user's own server.
              data_collection_permissions: {
                required: ['authenticationInfo', 'browsingActivity', 'personallyIdentifyingInfo', 'websiteContent'],
              },
            },
          },
        }
      : { minimum_chrome_version: '120' }),
  }),
  vite: () => ({ build: { modulePreload: { polyfill: false } } }),
  zip: { includeSources: SOURCES },
  hooks: {
    // Built together, the popup would load whatever the manager needs of the modules that they share.
    'entrypoints:grouped': (_wxt, groups) => {
      const separate = groups.flatMap((group): typeof groups =>
        Array.isArray(group) ? group.map((page) => [page]) : [group],
      );
      groups.splice(0, groups.length, ...separate);
    },
    'build:publicAssets': (_wxt, files) => {
      files.push(...localeFiles());
    },
  },
});
