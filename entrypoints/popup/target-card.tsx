import type { VNode } from 'preact';
import { closedNetworkOf } from '../../lib/api/abilities.ts';
import { isAddress } from '../../lib/blocks/handle.ts';
import { ownRefusal } from '../../lib/kinds/index.ts';
import type { AppState } from '../../lib/ui/app-state.ts';
import { formatTarget } from '../../lib/ui/format.ts';
import { singleClick, useStored } from '../../lib/ui/hooks.ts';
import { ProblemNote } from '../../lib/ui/problem-note.tsx';
import { t } from '../../lib/ui/strings.ts';
import type { Choice } from './choices.ts';
import { ClickReport } from './click-report.tsx';
import { Outlook, sparesFollowed, useLossAhead } from './outlook.tsx';
import { type ConnectionStanding, ownEverywhere, readStandings, type Source, submitClick } from './standing.ts';
import { useClick } from './use-click.ts';

interface Props {
  app: AppState;
  choice: Choice;
  source: Source;
  /** Whether to ask the server at once what the block would end. Half-typed names are not sent. */
  looksAhead: boolean;
  /** The popup has one leading button. */
  leads?: boolean;
  /** It came from the address, and the page says otherwise. */
  isUnconfirmed?: boolean;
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
  const network = closedNetworkOf(kind, request.target);
  return network ? t('networkNotConnected', network) : t(`popupNotOffered_${kind}`);
}

export function TargetCard({ app, choice, source, looksAhead, leads, isUnconfirmed }: Props): VNode | null {
  const { kind, heading, request, note } = choice;
  const standings = useStored(() => readStandings(app, kind, request.target), [app], undefined, choice.standings);
  const known = standings ?? [];
  const click = useClick(app.db, known);
  const able = known.filter(
    ({ connection, target }) => connection.offers[kind] === 'full' && !ownRefusal(connection, kind, target),
  );
  const unblocked = able.filter(({ block }) => !block);
  const loss = useLossAhead(kind, looksAhead && !click.isOpen && !click.story ? unblocked : []);
  if (!standings) return null;

  const target = known[0]?.target ?? request.target;
  const name = formatTarget(kind, target);
  const isBlocked = able.length > 0 && unblocked.length === 0;
  const hasButton = able.length > 0 && !click.isOpen && !click.story?.buttons.length;
  const own = ownEverywhere(known, kind);
  const refusal = own ? t(`problem_${own}`) : whyNot(app, choice);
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
      <div class="card-head">
        <h2>{heading}</h2>
        {isUnconfirmed && <span class="chip warn">{t('popupUnconfirmed')}</span>}
        {!isUnconfirmed && !own && !click.isOpen && <StatusChip standings={known} target={target} />}
      </div>
      <div class="slot">
        {hasButton && (
          <button type="button" class={leads && !isBlocked ? 'primary' : ''} onClick={singleClick(toggle)}>
            {t(isBlocked ? 'buttonRemove' : 'buttonAdd', { target: name })}
          </button>
        )}
        {!hasButton && !click.story && <p class="name">{name}</p>}
        {able.length === 0 && refusal && <p class="hint">{refusal}</p>}
        {click.story && <ClickReport story={click.story} keepsFocus={click.isOwn} />}
        {hasButton && isBlocked && !click.story && (
          <p class="hint">{t(sparesFollowed(kind, able) ? 'popupInForceOthers' : 'popupInForce')}</p>
        )}
        {hasButton && !isBlocked && !click.story && (
          <Outlook kind={kind} standings={unblocked} loss={loss} hasNote={Boolean(note)} />
        )}
      </div>
      <ProblemNote problem={click.problem} />
      {note && !click.story?.lines.includes(note) && <p class="hint">{note}</p>}
    </section>
  );
}
