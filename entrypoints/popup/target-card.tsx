import type { ComponentChildren, VNode } from 'preact';
import { isOwnTarget, serviceFor } from '../../lib/blocks/connection.ts';
import { isAddress } from '../../lib/blocks/kinds.ts';
import type { WriteRequest } from '../../lib/store/records.ts';
import type { AppState } from '../../lib/ui/app-state.ts';
import { formatTarget } from '../../lib/ui/format.ts';
import { singleClick, useStored } from '../../lib/ui/hooks.ts';
import { ProblemNote } from '../../lib/ui/problem-note.tsx';
import { t } from '../../lib/ui/strings.ts';
import { ClickReport } from './click-report.tsx';
import { Outlook, useLossAhead } from './outlook.tsx';
import { type ConnectionStanding, isOwn, readStandings, type Source, submitClick } from './standing.ts';
import { useClick } from './use-click.ts';

export interface Choice {
  kind: 'account' | 'domain';
  heading: string;
  request: WriteRequest;
  note?: string;
  /** Read before the popup's first paint. */
  standings?: ConnectionStanding[];
}

interface Props {
  app: AppState;
  choice: Choice;
  source: Source;
  /** Whether to ask the server at once what the block would end. Half-typed names are not sent. */
  looksAhead: boolean;
  children?: ComponentChildren;
}

function StatusChip({ standings, target }: { standings: ConnectionStanding[]; target: string }): VNode | null {
  const count = standings.filter(({ block }) => block).length;
  const total = standings.length;
  if (count > 0)
    return (
      <span class="chip good">{count === total ? t('popupBlocked') : t('popupPartlyBlocked', { count, total })}</span>
    );
  if (total === 0 || isAddress(target)) return null;
  return (
    <span class="chip">{t(standings.every(({ isSynced }) => isSynced) ? 'popupNotBlocked' : 'popupNotSynced')}</span>
  );
}

function whyNot({ connections }: AppState, { kind, request }: Choice): string | undefined {
  if (connections.length === 0) return undefined;
  if (kind === 'domain') return t('popupNoDomainBlocks');
  return t(serviceFor(kind, request.target) === 'appnet' ? 'noAppnetConnection' : 'popupNoAccountBlocks');
}

export function TargetCard({ app, choice, source, looksAhead, children }: Props): VNode | null {
  const { kind, heading, request, note } = choice;
  const standings = useStored(() => readStandings(app, kind, request.target), [app], undefined, choice.standings);
  const known = standings ?? [];
  const click = useClick(app.db, known);
  const able = known.filter(
    ({ connection, target }) => connection.offers[kind] === 'full' && !isOwnTarget(connection, kind, target),
  );
  const unblocked = able.filter(({ block }) => !block);
  const loss = useLossAhead(kind, looksAhead && !click.isOpen && !click.story ? unblocked : []);
  if (!standings) return null;

  const target = known[0]?.target ?? request.target;
  const name = formatTarget(kind, target);
  const isBlocked = able.length > 0 && unblocked.length === 0;
  const hasButton = able.length > 0 && !click.isOpen && !click.story?.buttons.length;
  const refusal = isOwn(known, kind)
    ? t(kind === 'account' ? 'problem_ownAccount' : 'problem_ownServer')
    : whyNot(app, choice);
  const toggle = (): void =>
    click.start(() =>
      submitClick(
        kind,
        source,
        (isBlocked ? able : unblocked).map((standing) => [
          standing.connection,
          [isBlocked ? { op: 'remove', target: standing.target } : request],
        ]),
      ),
    );

  return (
    <section class="card stack">
      <div class="row spread">
        <h2>{heading}</h2>
        {!isOwn(known, kind) && !click.isOpen && <StatusChip standings={known} target={target} />}
      </div>
      <div class={able.length > 0 ? 'slot' : undefined}>
        {hasButton && (
          <button type="button" class={isBlocked ? '' : 'primary'} onClick={singleClick(toggle)}>
            {t(isBlocked ? 'buttonRemove' : 'buttonAdd', { target: name })}
          </button>
        )}
        {!hasButton && !click.story && <p class="name">{name}</p>}
        {click.story && <ClickReport story={click.story} keepsFocus={click.isOwn} />}
        {hasButton && isBlocked && !click.story && <p class="hint">{t('popupInForce')}</p>}
        {hasButton && !isBlocked && !click.story && (
          <Outlook kind={kind} standings={unblocked} loss={loss} hasNote={Boolean(note)} />
        )}
      </div>
      <ProblemNote problem={click.problem} />
      {able.length === 0 && refusal && <p class="hint">{refusal}</p>}
      {note && !click.story?.lines.includes(note) && <p class="hint">{note}</p>}
      {children}
    </section>
  );
}
