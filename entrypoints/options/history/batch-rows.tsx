import type { VNode } from 'preact';
import { useRef, useState } from 'preact/hooks';
import { send } from '../../../lib/messages.ts';
import { ACTION_STATES, type Action, type ActionState } from '../../../lib/store/actions.ts';
import type { Database } from '../../../lib/store/database.ts';
import { readActions } from '../../../lib/store/queries.ts';
import { useAim, useHeld } from '../../../lib/ui/aim.ts';
import { singleClick, useTask } from '../../../lib/ui/hooks.ts';
import { noticeForAction } from '../../../lib/ui/notice/notice.ts';
import { NoticeButtons, ReportButton } from '../../../lib/ui/notice/notice-buttons.tsx';
import { mayBlockAgain, type Present, readPresent } from '../../../lib/ui/notice/present.ts';
import type { BatchView } from '../../../lib/ui/notice/read.ts';
import { ProblemNote } from '../../../lib/ui/problem-note.tsx';
import { aboutQueue, useStored } from '../../../lib/ui/stored.ts';
import { t } from '../../../lib/ui/strings.ts';
import { SelectField } from '../parts/controls.tsx';
import { BlockAgain } from './block-again.tsx';
import { noteLines } from './note-lines.ts';

const PAGE = 50;

interface Props {
  db: Database;
  view: BatchView;
}

/** A yes covers only the questions that were on the screen when the user reached for it. */
function YesToAll({ batchId, actions }: { batchId: string; actions: Action[] }): VNode | null {
  const task = useTask();
  const { isAimedAt, listeners } = useAim();
  const asking = actions.filter(({ state }) => state === 'asking').map(({ id }) => id);
  const reached = useHeld(asking, isAimedAt);
  const actionIds = reached.filter((id) => asking.includes(id));
  const covered = actionIds.length > 1 ? actionIds : asking;
  if (covered.length < 2) return null;
  const selections = [{ batchId, actionIds: covered }];
  const confirm = (): Promise<void> => task.run(() => send('queue.control', { control: 'confirm', selections }));
  return (
    <div class="yes-to-all" {...listeners}>
      <button type="button" class="danger" onClick={singleClick(confirm)}>
        {t('batchYesToAll', { count: covered.length })}
      </button>
      <ProblemNote problem={task.problem} />
    </div>
  );
}

function RowList({ db, view: { batch, lead, connection, reversal } }: Props): VNode {
  const [chosen, setChosen] = useState<ActionState>();
  const [limit, setLimit] = useState(PAGE);
  const { isAimedAt, listeners } = useAim();
  const filled = ACTION_STATES.filter((one) => batch.counts[one] > 0);
  const wanted = chosen && filled.includes(chosen) ? chosen : lead.state;
  const state = useHeld(wanted, isAimedAt);
  const states = ACTION_STATES.filter((one) => one === state || filled.includes(one));

  // Under the pointer a row stays where it is, whatever becomes of it.
  const held = useRef<Action[]>([]);
  async function read(): Promise<{ action: Action; present?: Present }[]> {
    const shown = held.current;
    const [kept, found] = await Promise.all([
      Promise.all(shown.map(({ id }) => db.get('actions', id))),
      readActions(db, batch.id, state, limit),
    ]);
    const added = found.filter(({ id }) => !shown.some((one) => one.id === id));
    const all = [...kept.filter((one) => one !== undefined), ...added].slice(0, limit);
    return Promise.all(all.map(async (action) => ({ action, present: await readPresent(db, action) })));
  }
  const { value: rows = [] } = useStored(read, [batch.id, state], {
    when: aboutQueue,
    rereadOn: [limit, isAimedAt],
  });
  const actions = rows.map(({ action }) => action);
  held.current = isAimedAt ? actions : [];

  return (
    <div class="stack">
      <SelectField<ActionState>
        isInline
        label={t('batchRowsFilter')}
        value={state}
        options={states.map((one) => [one, t(`count_${one}`, { count: batch.counts[one] })])}
        onChange={setChosen}
      />
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: a list that scrolls must be reachable by keyboard */}
      <ul class="plain-list batch-rows" tabIndex={0} aria-label={t('batchRows')} {...listeners}>
        {rows.map(({ action, present }) => {
          const { title, lines, buttons, reportRoute } = noticeForAction(action, batch, connection, {
            reversal,
            present,
          });
          return (
            <li key={action.id} class="batch-row">
              <div class="notice-words">
                <p>{title}</p>
                <p class="hint">
                  {[...lines, ...noteLines(action)].join(' ')} {reportRoute && <ReportButton route={reportRoute} />}
                </p>
                {mayBlockAgain(action, present) && (
                  <BlockAgain connection={connection} kind={batch.kind} readTargets={async () => [action.target]} />
                )}
              </div>
              <NoticeButtons buttons={buttons} />
            </li>
          );
        })}
      </ul>
      <div class="row spread batch-rows-end">
        <YesToAll batchId={batch.id} actions={actions} />
        {batch.counts[state] > limit && (
          <button type="button" onClick={() => setLimit(limit * 4)}>
            {t('showMore')}
          </button>
        )}
      </div>
    </div>
  );
}

/** Closed until asked for, or until a row has a question. Only the user closes it. */
export function BatchRows({ db, view }: Props): VNode {
  const [isOpen, setIsOpen] = useState<boolean>();
  const hasAsked = useRef(false);
  hasAsked.current ||= view.batch.counts.asking > 0;
  const open = isOpen ?? hasAsked.current;
  return (
    <details open={open} onToggle={(event) => event.currentTarget.open !== open && setIsOpen(event.currentTarget.open)}>
      <summary>{t('batchRows')}</summary>
      {open && <RowList db={db} view={view} />}
    </details>
  );
}
