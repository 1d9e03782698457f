import { version } from '../../package.json' with { type: 'json' };
import { Failure, nullOn } from '../blocks/problem.ts';
import { browser } from '../browser.ts';
import { send } from '../messages.ts';
import { type Database, openIfCurrent } from '../store/database.ts';

/**
 * When an unpacked copy's files are replaced, pages come from the new ones while the old background runs on. So a page
 * leaves the upgrade to the background, and asks for a reload if that cannot make it.
 */
export async function openForScreen(): Promise<Database> {
  if (browser.runtime.getManifest().version !== version) throw new Failure('needsReload');
  const db = await openIfCurrent();
  if (db) return db;
  await send('database.open').catch(nullOn('badMessage'));
  const upgraded = await openIfCurrent();
  if (!upgraded) throw new Failure('needsReload');
  return upgraded;
}
