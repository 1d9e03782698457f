import type { VNode } from 'preact';
import { useMemo, useRef, useState } from 'preact/hooks';
import type { Connection } from '../../../lib/blocks/connection.ts';
import type { Kind } from '../../../lib/blocks/model.ts';
import type { Row } from '../../../lib/features/block-lists/rows.ts';
import { KIND_RULES } from '../../../lib/kinds/index.ts';
import type { BatchDetails, WriteRequest } from '../../../lib/store/actions.ts';
import type { Database } from '../../../lib/store/database.ts';
import type { Settings, SyncState } from '../../../lib/store/records.ts';
import { useAim } from '../../../lib/ui/aim.ts';
import { formatProblem, worded } from '../../../lib/ui/format.ts';
import { useComputed, useTask } from '../../../lib/ui/hooks.ts';
import { ProblemNote } from '../../../lib/ui/problem-note.tsx';
import { plural, type StringKey, t } from '../../../lib/ui/strings.ts';
import { submitBatch } from '../../../lib/ui/submit.ts';
import { KIND_VIEWS } from '../kinds/index.ts';
import { SelectField, TextField } from '../parts/controls.tsx';
import { ListingsContext, useLookUp } from '../subscriptions/listings.tsx';
import { AddForm } from './add-form.tsx';
import { BlockTable } from './block-table.tsx';
import { COMMON_FILTERS } from './columns.tsx';
import { EditDialog } from './edit-dialog.tsx';
import { type LastChange, ListActivity } from './list-activity.tsx';
import { useWidth } from './measure.ts';
import { SelectionBar } from './selection-bar.tsx';
import { SyncStatus, useSyncState } from './sync-status.tsx';
import { NO_ROWS, type Rows, type Sorting, useHeldRows, useRows, useShownRows } from './use-rows.ts';

interface Props {
  db: Database;
  settings: Settings;
  kind: Kind;
  connection: Connection;
  /** The one row to show, until the search is changed. */
  sought?: string;
  /** There are others, so a form says which one it acts on. */
  namesConnection: boolean;
}

function whyEmpty(kind: Kind, { all, isLoaded }: Rows, sync: SyncState | undefined, canWrite: boolean): StringKey {
  if (!isLoaded || !sync) return 'listLoading';
  if (all.length > 0) return 'listNoMatch';
  if (sync.completedAt === undefined) return sync.problem ? 'listNeverSynced' : 'listFirstSync';
  return worded(kind, canWrite ? 'listEmpty' : 'listEmptyReadOnly');
}

export function BlockList({ db, settings, kind, connection, sought, namesConnection }: Props): VNode {
  const list = { connectionId: connection.id, kind };
  const { Tool, readSearch, filters: ownFilters = [] } = KIND_VIEWS[kind];
  const filters = [...ownFilters, ...COMMON_FILTERS];
  const canWrite = connection.offers[kind] === 'full';

  const [search, setSearch] = useState(sought ?? '');
  const [filterLabel, setFilterLabel] = useState<StringKey>('filterAll');
  const [sorting, setSorting] = useState<Sorting>({ isReversed: false });
  const [selected, setSelected] = useState<ReadonlySet<string>>(new Set());
  const [isAdding, setIsAdding] = useState(false);
  const [editing, setEditing] = useState<Row[]>();
  const [last, setLast] = useState<LastChange>();
  const removal = useTask();
  const toolbar = useRef<HTMLDivElement>(null);
  const width = useWidth(toolbar);
  const addButton = useRef<HTMLButtonElement>(null);

  const sync = useSyncState(db, list);
  const { status, value: rows = NO_ROWS } = useRows(db, list, sought);
  const { most = Infinity } = KIND_RULES[kind];
  const held = useMemo(() => rows.all.filter(({ isBlocked }) => isBlocked).length, [rows]);
  const lookUp = useLookUp(db, list);
  const translated = useComputed(async () => readSearch?.(search), [readSearch && search]);
  const shown = useShownRows(
    rows,
    sorting,
    filters.find(({ label }) => label === filterLabel),
    translated ?? search,
    search === sought,
  );
  const aim = useAim();
  const view = `${filterLabel} ${translated ?? search} ${sorting.column?.id} ${sorting.isReversed}`;
  const placed = useHeldRows(shown, rows.index, view, aim.isAimedAt);
  const chosen = useMemo(() => [...selected].flatMap((target) => rows.index.get(target) ?? []), [selected, rows]);

  async function submit(requests: WriteRequest[], details?: BatchDetails, isFromRow = false): Promise<void> {
    setLast({ batchId: await submitBatch({ ...list, ...details, origin: 'manager', requests }), isFromRow });
  }

  function closeAddForm(): void {
    setIsAdding(false);
    addButton.current?.focus();
  }

  async function remove(some: Row[], isFromRow = false): Promise<void> {
    const requests = some.map(({ target, block }) => ({ op: 'remove', target, remoteId: block.remoteId }) as const);
    await submit(requests, {}, isFromRow);
    const removed = new Set(some.map(({ target }) => target));
    setSelected(new Set([...selected].filter((target) => !removed.has(target))));
  }

  return (
    <ListingsContext.Provider value={lookUp}>
      <div class="row spread">
        {canWrite ? (
          <button
            type="button"
            class="primary"
            ref={addButton}
            aria-expanded={isAdding}
            onClick={() => setIsAdding(!isAdding)}
          >
            {t(worded(kind, 'listAdd'))}
          </button>
        ) : (
          <p class="hint">{t('listReadOnly')}</p>
        )}
        <div class="row">
          <SyncStatus list={list} state={sync} />
        </div>
      </div>
      {connection.signedOut ? (
        <p class="caution" role="status">
          {t(connection.isRestored ? 'connectionRestored' : 'connectionSignedOut')}{' '}
          <a href="#/connections">{t('listGoToConnections')}</a>
        </p>
      ) : (
        sync?.problem && (
          <p class="caution" role="status">
            {t('syncFailed', { problem: formatProblem(sync.problem) })}
          </p>
        )
      )}
      {sync?.unread && <p class="caution">{plural('syncUnread', sync.unread)}</p>}
      {held > most && <p class="caution">{t('listOverLimit', { count: held, most })}</p>}
      {isAdding && (
        <AddForm
          {...{ kind, connection, settings, namesConnection }}
          index={rows.index}
          onSubmit={submit}
          onEdit={(row) => setEditing([row])}
          onClose={closeAddForm}
        />
      )}
      <ListActivity db={db} list={list} last={last} />
      <ProblemNote problem={removal.problem} />
      {Tool && <Tool db={db} settings={settings} connection={connection} onSearch={setSearch} />}

      <div class="row flags" ref={toolbar}>
        <TextField isInline type="search" label={t('search')} value={search} onInput={setSearch} />
        <SelectField<StringKey>
          isInline
          label={t('listFilter')}
          value={filterLabel}
          options={['filterAll' as const, ...filters.map(({ label }) => label)].map((label) => [label, t(label)])}
          onChange={setFilterLabel}
        />
        <span class="hint list-count" role="status" aria-busy={!rows.isLoaded}>
          {t(rows.isLoaded ? 'listCount' : 'listStillLoading', { shown: shown.length, total: rows.all.length })}
        </span>
      </div>
      {placed.length > 0 ? (
        <BlockTable
          {...{ kind, sorting, selected, canWrite, width, view, aim }}
          rows={placed}
          all={rows.all}
          index={rows.index}
          onSort={setSorting}
          onSelect={setSelected}
          onOpen={(row) => setEditing([row])}
          onRemove={(row) => removal.run(() => remove([row], true))}
        />
      ) : (
        <p class="card empty">{t(status === 'failed' ? 'listUnread' : whyEmpty(kind, rows, sync, canWrite))}</p>
      )}
      <SelectionBar
        kind={kind}
        rows={chosen}
        onEdit={() => setEditing(chosen)}
        onRemove={remove}
        onClear={() => setSelected(new Set())}
      />
      {editing && (
        <EditDialog
          {...{ kind, connection }}
          rows={editing}
          onSaved={(batchId) => setLast({ batchId })}
          onClose={() => setEditing(undefined)}
        />
      )}
    </ListingsContext.Provider>
  );
}
