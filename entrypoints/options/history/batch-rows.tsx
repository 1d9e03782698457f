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
import type { BatchView } from '../../../lib/ui/notice/read.ts';
import { ProblemNote } from '../../../lib/ui/problem-note.tsx';
import { aboutQueue, useStored } from '../../../lib/ui/stored.ts';
import { t } from '../../../lib/ui/strings.ts';
import { SelectField } from '../parts/controls.tsx';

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

function RowList({ db, view: { batch, lead, connection } }: Props): VNode {
  const [chosen, setChosen] = useState<ActionState>();
  const [limit, setLimit] = useState(PAGE);
  const { isAimedAt, listeners } = useAim();
  const filled = ACTION_STATES.filter((one) => batch.counts[one] > 0);
  const wanted = chosen && filled.includes(chosen) ? chosen : lead.state;
  const state = useHeld(wanted, isAimedAt);
  const states = ACTION_STATES.filter((one) => one === state || filled.includes(one));

  // Under the pointer a row stays where it is, whatever becomes of it.
  const held = useRef<Action[]>([]);
  async function read(): Promise<Action[]> {
    const shown = held.current;
    const [kept, found] = await Promise.all([
      Promise.all(shown.map(({ id }) => db.get('actions', id))),
      readActions(db, batch.id, state, limit),
    ]);
    const added = found.filter(({ id }) => !shown.some((one) => one.id === id));
    return [...kept.filter((one) => one !== undefined), ...added].slice(0, limit);
  }
  const { value: actions = [] } = useStored(read, [batch.id, state], {
    when: aboutQueue,
    rereadOn: [limit, isAimedAt],
  });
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
        {actions.map((action) => {
          const { title, lines, buttons, reportRoute } = noticeForAction(action, batch, connection);
          return (
            <li key={action.id} class="batch-row">
              <div class="notice-words">
                <p>{title}</p>
                <p class="hint">
                  {lines.join(' ')} {reportRoute && <ReportButton route={reportRoute} />}
                </p>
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
