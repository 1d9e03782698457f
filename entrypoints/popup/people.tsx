import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { type PersonState, readPersonState, type Source, submitClick } from '../../lib/features/popup/target-state.ts';
import type { Person } from '../../lib/page/types.ts';
import type { WriteRequest } from '../../lib/store/actions.ts';
import type { AppState } from '../../lib/store/app-state.ts';
import { formatTarget } from '../../lib/ui/format.ts';
import { singleClick } from '../../lib/ui/hooks.ts';
import { ProblemNote } from '../../lib/ui/problem-note.tsx';
import { useStored } from '../../lib/ui/stored.ts';
import { plural, t } from '../../lib/ui/strings.ts';
import { ClickResult } from './click-result.tsx';
import { useEffectsOf } from './effects.ts';
import { useClick } from './use-click.ts';

interface Props {
  app: AppState;
  people: Person[];
  source: Source;
  leads: boolean;
}

/** Nobody starts ticked: a thread holds the person being piled on, and their friends, too. */
export function People({ app, people, source, leads }: Props): VNode {
  const [ticked, setTicked] = useState<string[]>([]);
  const click = useClick(app.db);
  const read = (): Promise<PersonState[]> => Promise.all(people.map((person) => readPersonState(app, person)));
  const { value: rows = [] } = useStored(read, [people], { rereadOn: [app] });
  const available = rows.filter(({ connectionIds }) => connectionIds.length > 0);
  const chosen = available.filter(({ handle }) => ticked.includes(handle));
  const isAllChosen = chosen.length > 0 && chosen.length === available.length;

  useEffectsOf(
    'account',
    app.connections.filter(({ id }) => available.some(({ connectionIds }) => connectionIds.includes(id))),
  );

  function submit(): Promise<string[]> {
    setTicked([]);
    const requestsOn = (id: string): WriteRequest[] =>
      chosen
        .filter(({ connectionIds }) => connectionIds.includes(id))
        .map(({ handle }) => ({ op: 'add', target: handle }));
    return submitClick(
      'account',
      source,
      app.connections.map((connection) => [connection, requestsOn(connection.id)]),
    );
  }

  return (
    <div class="stack">
      {/* With no box left to tick, the list itself takes the focus, so that keys can scroll it. */}
      <ul class="people plain-list" tabIndex={available.length > 0 ? undefined : 0}>
        {rows.map((row) => (
          <li key={row.handle}>
            <label class="check" title={row.displayName}>
              <input
                type="checkbox"
                disabled={!available.includes(row)}
                checked={chosen.includes(row)}
                onChange={() =>
                  setTicked(chosen.includes(row) ? ticked.filter((one) => one !== row.handle) : [...ticked, row.handle])
                }
              />
              <span>{formatTarget('account', row.handle)}</span>
              {row.isYou && <span class="chip">{t('popupYou')}</span>}
              {row.isBlocked && <span class="chip good">{t('popupBlocked')}</span>}
            </label>
          </li>
        ))}
      </ul>
      {click.notice && <ClickResult notice={click.notice} keepsFocus />}
      {available.length > 0 && !click.isOpen && (
        <div class="row spread">
          <button type="button" onClick={() => setTicked(isAllChosen ? [] : available.map(({ handle }) => handle))}>
            {t(isAllChosen ? 'popupSelectNone' : 'popupSelectAll')}
          </button>
          {chosen.length === 0 ? (
            <span class="hint">{t('popupPickSomeone')}</span>
          ) : (
            <button type="button" class={leads ? 'primary' : ''} onClick={singleClick(() => click.start(submit))}>
              {t('buttonAdd', { target: plural('many_account', chosen.length) })}
            </button>
          )}
        </div>
      )}
      <ProblemNote problem={click.problem} />
    </div>
  );
}
