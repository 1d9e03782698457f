import { asBlock, keyOf } from '../../store/queries.ts';
import type { ListKey } from '../../store/records.ts';
import { apiFor } from '../connections/session.ts';
import type { Context } from '../context.ts';
import { askAboutAccount, searchList } from '../guards/find-on-server.ts';
import { lookUp } from '../guards/lookup.ts';
import { changedIn, store, withRun } from './store-rows.ts';

/** Opening a popup must leave the rate limit to its click. A block further down waits for the next full sync. */
const MOST_PAGES = 10;

/** Asks the server whether one cached block still stands, and corrects the cache. */
export function checkBlock(context: Context, list: ListKey, target: string): Promise<void> {
  return lookUp(context, list.connectionId, ({ service }) =>
    withRun(context, list, apiFor(service, list.kind), async (run) => {
      const row = await context.db.get('blocks', keyOf(list, target));
      if (!row) return;
      const cached = asBlock(row);
      const answer = await askAboutAccount(service, run.api, list.kind, cached);
      const found = answer === undefined ? await searchList(run.api, target, MOST_PAGES) : answer;
      // The server shows less of a suspended account's block than is known of it.
      if (found === undefined || (found && cached.isSuspended)) return;
      const edits = found ? changedIn([found], new Map([[target, row]])) : [{ target, hasEnded: true }];
      if (edits.length > 0) await store(run, edits);
    }),
  );
}
