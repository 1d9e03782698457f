import type { VNode } from 'preact';
import { canSet } from '../../lib/api/abilities.ts';
import { isAtLeastAsStrict } from '../../lib/blocks/coverage.ts';
import type { Severity } from '../../lib/blocks/model.ts';
import { readServerStates, stateLine } from '../../lib/features/popup/server-blocks.ts';
import { type Source, submitClick } from '../../lib/features/popup/target-state.ts';
import type { WriteRequest } from '../../lib/store/actions.ts';
import type { AppState } from '../../lib/store/app-state.ts';
import { formatTarget } from '../../lib/ui/format.ts';
import { singleClick } from '../../lib/ui/hooks.ts';
import { ProblemNote } from '../../lib/ui/problem-note.tsx';
import { useStored } from '../../lib/ui/stored.ts';
import { t } from '../../lib/ui/strings.ts';
import { ClickResult } from './click-result.tsx';
import { useChecked } from './use-checked.ts';
import { useClick } from './use-click.ts';

interface Props {
  app: AppState;
  request: WriteRequest;
  source: Source;
}

/** An admin's Limit and Suspend. They only ever tighten; loosening is done in the manager. */
export function ServerActions({ app, request, source }: Props): VNode | null {
  const { target } = request;
  const { value: read } = useStored(() => readServerStates(app, target), [target], { rereadOn: [app] });
  useChecked(read?.map(({ inForce }) => inForce));
  const states = read ?? [];
  const click = useClick(app.db, states);
  if (states.length === 0) return null;

  function button(severity: Severity, label: 'buttonLimit' | 'buttonSuspend'): VNode | null {
    const fields = { severity };
    const able = states.filter(({ connection }) => canSet(connection, 'serverDomain', fields));
    if (able.length === 0) return null;
    const needing = able.filter(({ inForce }) => !(inForce && isAtLeastAsStrict(inForce.fields, fields)));
    const submit = (): Promise<string[]> =>
      submitClick(
        'serverDomain',
        source,
        needing.map(({ connection, block }) => [
          connection,
          // The block on a guessed domain may not be the author's, which only an add finds out.
          [block && !request.isGuess ? { op: 'update', target, fields } : { ...request, fields }],
        ]),
      );
    return (
      <button type="button" disabled={needing.length === 0} onClick={singleClick(() => click.start(submit))}>
        {t(label, { target: formatTarget('serverDomain', target) })}
      </button>
    );
  }

  const inForce = states[0]?.inForce;
  return (
    <div class="admin stack">
      {click.notice && <ClickResult notice={click.notice} keepsFocus={click.isOwn} />}
      {!click.isOpen && (
        <div class="row">
          {button('silence', 'buttonLimit')}
          {button('suspend', 'buttonSuspend')}
        </div>
      )}
      {inForce && <p class="hint">{stateLine(inForce, target)}</p>}
      <ProblemNote problem={click.problem} />
    </div>
  );
}
