import type { VNode } from 'preact';
import { takesReports } from '../../lib/api/abilities.ts';
import type { ConnectionState } from '../../lib/features/popup/target-state.ts';
import { isReportable } from '../../lib/store/actions.ts';
import { CHUNK } from '../../lib/store/bulk-jobs.ts';
import type { Database } from '../../lib/store/database.ts';
import { keyOf, readActions } from '../../lib/store/queries.ts';
import { reportRouteOf } from '../../lib/ui/notice/notice.ts';
import { ReportButton } from '../../lib/ui/notice/notice-buttons.tsx';
import { aboutQueue, useStored } from '../../lib/ui/stored.ts';

/** A report is recorded with the action that made the block, so only a block that History tells of has one. */
async function readRoute(db: Database, states: ConnectionState[]): Promise<string | undefined> {
  for (const { block, connection } of states) {
    const note = block && takesReports(connection) ? await db.get('notes', keyOf(block, block.target)) : undefined;
    for (const batchId of note?.madeBy ?? []) {
      const action = (await readActions(db, batchId, 'done', CHUNK)).find(({ target }) => target === block?.target);
      if (action && isReportable(action)) return reportRouteOf(action);
    }
  }
  return undefined;
}

/** For an account that was blocked or muted before this popup opened. */
export function ReportLink({ db, states }: { db: Database; states: ConnectionState[] }): VNode | null {
  const { value: route } = useStored(() => readRoute(db, states), [], { when: aboutQueue });
  return route ? <ReportButton route={route} /> : null;
}
