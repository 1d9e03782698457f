import { write } from '../store/database.ts';
import { withDefaults } from '../store/queries.ts';
import type { Settings } from '../store/records.ts';
import type { Context } from './context.ts';

/** Stores what the user has chosen. `change` sees the settings as they are, whatever another tab has done. */
export async function saveSettings(context: Context, change: (settings: Settings) => Partial<Settings>): Promise<void> {
  await write(context.db, ['settings'], async (tx) => {
    const settings = withDefaults(await tx.settings.get('settings'));
    const changed = change(settings);
    const chosen = [...new Set([...(settings.chosen ?? []), ...Object.keys(changed)])];
    await tx.settings.put({ ...settings, ...changed, chosen }, 'settings');
  });
  context.announce({ about: 'connections' });
}
