import type { VNode } from 'preact';
import { canSet, connectionsFor } from '../../lib/api/abilities.ts';
import type { Connection } from '../../lib/blocks/connection.ts';
import { isAtLeastAsStrict } from '../../lib/blocks/coverage.ts';
import type { Severity } from '../../lib/blocks/model.ts';
import { type ConnectionState, readStates, type Source, submitClick } from '../../lib/features/popup/target-state.ts';
import { ownRefusal } from '../../lib/kinds/index.ts';
import type { WriteRequest } from '../../lib/store/actions.ts';
import { readNearestParent } from '../../lib/store/queries.ts';
import type { CachedBlock } from '../../lib/store/records.ts';
import type { AppState } from '../../lib/ui/app-state.ts';
import { formatFields, formatTarget } from '../../lib/ui/format.ts';
import { singleClick } from '../../lib/ui/hooks.ts';
import { ProblemNote } from '../../lib/ui/problem-note.tsx';
import { useStored } from '../../lib/ui/stored.ts';
import { t } from '../../lib/ui/strings.ts';
import { ClickResult } from './click-result.tsx';
import { useClick } from './use-click.ts';

interface Props {
  app: AppState;
  request: WriteRequest;
  source: Source;
}

interface ServerState extends ConnectionState {
  /** The block that decides: the domain's own, or its nearest parent's. */
  inForce?: CachedBlock;
}

/** The connections on which the user can block `target` for the whole server. */
export function moderatorsOf(app: AppState, target: string): Connection[] {
  return connectionsFor(app.connections, app.settings, 'serverDomain', target).filter(
    (connection) => !ownRefusal(connection, 'serverDomain', target),
  );
}

async function readServerStates(app: AppState, target: string): Promise<ServerState[]> {
  const states = await readStates(app, 'serverDomain', target);
  const moderators = moderatorsOf(app, target);
  const able = states.filter(({ connection }) => moderators.includes(connection));
  return Promise.all(
    able.map(async (state) => ({
      ...state,
      inForce:
        state.block ??
        (await readNearestParent(app.db, { connectionId: state.connection.id, kind: 'serverDomain' }, target)),
    })),
  );
}

function stateLine({ target, fields: { severity, rejectMedia, rejectReports } }: CachedBlock, asked: string): string {
  const fields = severity ? formatFields({ severity, rejectMedia, rejectReports }) : t('severityUnknown');
  return target === asked ? t('popupServerState', { fields }) : t('popupServerParentState', { fields, parent: target });
}

/** An admin's Limit and Suspend. They only ever tighten; loosening is done in the manager. */
export function ServerActions({ app, request, source }: Props): VNode | null {
  const { target } = request;
  const { value: states = [] } = useStored(() => readServerStates(app, target), [target], { rereadOn: [app] });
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
          [block ? { op: 'update', target, fields } : { ...request, fields }],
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
