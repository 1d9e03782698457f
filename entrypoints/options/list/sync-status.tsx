import type { VNode } from 'preact';
import { useEffect } from 'preact/hooks';
import { isRecent } from '../../../lib/blocks/time.ts';
import { send } from '../../../lib/messages.ts';
import type { Database } from '../../../lib/store/database.ts';
import type { ListKey, SyncState } from '../../../lib/store/records.ts';
import { formatDateTime } from '../../../lib/ui/format.ts';
import { useTask } from '../../../lib/ui/hooks.ts';
import { useStored } from '../../../lib/ui/stored.ts';
import { t } from '../../../lib/ui/strings.ts';

const FRESH_FOR = 60_000;

/** The list's sync state. Opening a list that has not been checked lately also checks it. */
export function useSyncState(db: Database, list: ListKey): SyncState | undefined {
  const { connectionId, kind } = list;
  const read = async (): Promise<SyncState> => (await db.get('syncs', [connectionId, kind])) ?? list;
  const { value: state } = useStored(read, [connectionId, kind], {
    when: (change) => change.about === 'list' && change.kind === kind,
  });
  const isOld = state?.checkedAt !== undefined && !isRecent(state.checkedAt, FRESH_FOR, Date.now());
  useEffect(() => {
    // A failure is stored with the list, and shown from there.
    if (isOld) send('connection.sync', { ...list, depth: 'quick' }).catch(() => undefined);
  }, [state === undefined]);
  return state;
}

export function SyncStatus({ list, state }: { list: ListKey; state: SyncState | undefined }): VNode {
  const task = useTask();
  const { checkedAt, pass, problem } = state ?? {};
  const isBusy = task.isBusy || (pass !== undefined && !problem);
  const words = isBusy
    ? t('syncBusy')
    : checkedAt
      ? t('syncedAt', { time: formatDateTime(checkedAt) })
      : t('syncNever');
  return (
    <>
      <span class="hint" role="status">
        {state && words}
      </span>
      <button
        type="button"
        aria-disabled={task.isBusy}
        onClick={() => task.run(() => send('connection.sync', { ...list, depth: 'full' }))}
      >
        {t('syncNow')}
      </button>
    </>
  );
}
