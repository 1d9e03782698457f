import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { ACTION_STATES, type ActionState } from '../../../lib/store/actions.ts';
import type { Database } from '../../../lib/store/database.ts';
import { readActions } from '../../../lib/store/queries.ts';
import { aboutQueue, useStored } from '../../../lib/ui/hooks.ts';
import type { BatchView } from '../../../lib/ui/report/read.ts';
import { reportOnAction } from '../../../lib/ui/report/report.ts';
import { ComplaintButton, ReportButtons } from '../../../lib/ui/report/report-card.tsx';
import { t } from '../../../lib/ui/strings.ts';
import { SelectField } from '../parts/controls.tsx';

const PAGE = 50;

interface Props {
  db: Database;
  view: BatchView;
}

function RowList({ db, view: { batch, lead, connection } }: Props): VNode {
  const [chosen, setChosen] = useState<ActionState>();
  const [limit, setLimit] = useState(PAGE);
  const states = ACTION_STATES.filter((one) => batch.counts[one] > 0);
  const state = chosen && states.includes(chosen) ? chosen : lead.state;
  const actions = useStored(() => readActions(db, batch.id, state, limit), [batch.id, state, limit], aboutQueue) ?? [];
  // A yes covers only the questions that are on the screen.
  const asked = actions.filter((action) => action.state === 'asking').map(({ id }) => id);

  return (
    <div class="stack">
      {states.length > 1 && (
        <SelectField<ActionState>
          isInline
          label={t('batchRowsFilter')}
          value={state}
          options={states.map((one) => [one, t(`count_${one}`, { count: batch.counts[one] })])}
          onChange={setChosen}
        />
      )}
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: a list that scrolls must be reachable by keyboard */}
      <ul class="plain-list batch-rows" tabIndex={0} aria-label={t('batchRows')}>
        {actions.map((action) => {
          const { title, lines, buttons, complaintRoute } = reportOnAction(action, batch, connection);
          return (
            <li key={action.id} class="row spread">
              <div>
                <p>{title}</p>
                <p class="hint">{lines.join(' ')}</p>
              </div>
              <ReportButtons
                buttons={buttons}
                more={complaintRoute ? [<ComplaintButton key="report" route={complaintRoute} />] : []}
              />
            </li>
          );
        })}
      </ul>
      <ReportButtons
        buttons={
          asked.length > 1
            ? [
                {
                  control: 'confirm',
                  label: t('batchYesToAll', { count: asked.length }),
                  style: 'danger',
                  selections: [{ batchId: batch.id, actionIds: asked }],
                },
              ]
            : []
        }
        more={
          batch.counts[state] > limit
            ? [
                <button key="more" type="button" onClick={() => setLimit(limit * 4)}>
                  {t('showMore')}
                </button>,
              ]
            : []
        }
      />
    </div>
  );
}

/** Closed until asked for, unless a row has a question. */
export function BatchRows({ db, view }: Props): VNode {
  const [isOpen, setIsOpen] = useState<boolean>();
  const open = isOpen ?? view.batch.counts.asking > 0;
  return (
    <details open={open} onToggle={(event) => event.currentTarget.open !== open && setIsOpen(event.currentTarget.open)}>
      <summary>{t('batchRows')}</summary>
      {open && <RowList db={db} view={view} />}
    </details>
  );
}
