import { useMemo, useRef } from 'preact/hooks';
import type { Sender } from '../../../lib/blocks/senders.ts';
import { type Changes, readChanges, rowsOf, type SenderRow } from '../../../lib/features/senders/rows.ts';
import type { AppState } from '../../../lib/store/app-state.ts';
import { aboutQueue, useStored } from '../../../lib/ui/stored.ts';
import { useTabMemory } from '../parts/tab-memory.ts';

/** The senders, with what the queue has done about them since `readAt`. */
export function useSenderRows(
  { db, settings }: AppState,
  connectionId: string,
  senders: Sender[],
  readAt: number,
): SenderRow[] {
  const since = useRef(readAt);
  useMemo(() => (since.current = readAt), [readAt]);
  async function read(): Promise<Changes> {
    const changes = await readChanges(db, connectionId, since.current);
    since.current = changes.since;
    return changes;
  }
  const { value: changes } = useStored(read, [connectionId, readAt], { when: aboutQueue });
  return useMemo(() => rowsOf(senders, changes, settings.neverBlock), [senders, changes, settings.neverBlock]);
}

export interface Ticks {
  /** Account ids. */
  ticked: ReadonlySet<string>;
  tick(rows: Sender[], isTicked: boolean): void;
}

/** They last as long as the tab, so that a visit to another screen costs none, and a later attack starts with none. */
export function useTicks(name: string): Ticks {
  const [stored = '', store] = useTabMemory(`ticks ${name}`);
  const ticked = useMemo(() => new Set(stored.split(' ').filter(Boolean)), [stored]);
  function tick(rows: Sender[], isTicked: boolean): void {
    const next = new Set(ticked);
    for (const { profile } of rows) next[isTicked ? 'add' : 'delete'](profile.id);
    store([...next].join(' ') || undefined);
  }
  return { ticked, tick };
}
