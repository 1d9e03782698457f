import type { VNode } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import { isAddress } from '../../lib/blocks/handle.ts';
import { cardFor } from '../../lib/features/popup/card.ts';
import type { Choice } from '../../lib/features/popup/choices.ts';
import { sparesFollowed } from '../../lib/features/popup/preview.ts';
import {
  type ConnectionState,
  isWhole,
  readStates,
  type Source,
  submitClick,
} from '../../lib/features/popup/target-state.ts';
import { costsFollows, namesAccount } from '../../lib/kinds/index.ts';
import type { AppState } from '../../lib/store/app-state.ts';
import { useAim, useHeld } from '../../lib/ui/aim.ts';
import { formatTarget } from '../../lib/ui/format.ts';
import { singleClick } from '../../lib/ui/hooks.ts';
import { ProblemNote } from '../../lib/ui/problem-note.tsx';
import { whyLinksStay } from '../../lib/ui/site-click.ts';
import { useStored } from '../../lib/ui/stored.ts';
import { t } from '../../lib/ui/strings.ts';
import { BlockPreview, useLossAhead } from './block-preview.tsx';
import { ClickResult } from './click-result.tsx';
import { useEffectsOf } from './effects.ts';
import { MuteCard } from './mute-card.tsx';
import { ReportLink } from './report-link.tsx';
import { SaveEvidence, useReadingAhead } from './save-evidence.tsx';
import { SiteNote } from './site-note.tsx';
import { useChecked } from './use-checked.ts';
import { useClick } from './use-click.ts';

interface Props {
  app: AppState;
  choice: Choice;
  source: Source;
  /** Whether to ask the server at once what the block would end. Half-typed names are not sent. */
  looksAhead: boolean;
  /** The page that names it. Evidence can then be saved from there. */
  pageUrl?: string;
  /** The popup has one leading button. */
  leads?: boolean;
  /** It came from the address, and the page says otherwise. */
  isUnconfirmed?: boolean;
  /** What the page names in its place. */
  namedInstead?: Choice;
}

function StatusChip({ states, target }: { states: ConnectionState[]; target: string }): VNode | null {
  const count = states.filter(({ block }) => block).length;
  const total = states.length;
  if (count === total && !states.every(isWhole)) return <span class="chip">{t('popupLinksShown')}</span>;
  if (count === total && states.some(({ block }) => block?.isSuspended))
    return <span class="chip good">{t('suspended')}</span>;
  if (count > 0)
    return (
      <span class="chip good">{count === total ? t('popupBlocked') : t('popupPartlyBlocked', { count, total })}</span>
    );
  if (total === 0 || isAddress(target)) return null;
  return <span class="chip">{t(states.every(({ isSynced }) => isSynced) ? 'popupNotBlocked' : 'popupNotSynced')}</span>;
}

export function TargetCard({
  app,
  choice,
  source,
  looksAhead,
  pageUrl,
  leads,
  isUnconfirmed,
  namedInstead,
}: Props): VNode | null {
  const { kind, heading, request, note, caution, isSite } = choice;
  const read = (): Promise<ConnectionState[]> => readStates(app, kind, request.target, isSite);
  const { value: states } = useStored(read, [kind, request.target, isSite], {
    rereadOn: [app],
    initial: choice.states,
  });
  const known = states ?? [];
  useChecked(states?.flatMap(({ shown }) => shown));
  const click = useClick(app.db, known);
  const [isMuting, setIsMuting] = useState<boolean>();
  const muteButton = useRef<HTMLButtonElement>(null);
  useLayoutEffect(() => void (isMuting === false && muteButton.current?.focus()), [isMuting]);
  const { able, unblocked, isBlocked, isOwn, offersMute, refusal, work } = cardFor(app, choice, known);
  const isAhead = !click.isOpen && !click.notice;
  const mayEndFollows = costsFollows(kind, {});
  const loss = useLossAhead(kind, looksAhead && isAhead && mayEndFollows ? able.filter(({ block }) => !block) : []);
  // The count of follows goes first, since a click cannot do without it.
  useReadingAhead(namesAccount(kind) && loss !== undefined && loss !== 'unknown' ? unblocked : []);
  // A sync or another window can make the block, or lift it. Block must not turn into Unblock under the pointer.
  const aim = useAim();
  const lifts = useHeld(isBlocked, aim.isAimedAt && !click.isOpen && !click.notice);
  useEffectsOf(
    kind,
    unblocked.map(({ connection }) => connection),
  );
  if (!states) return null;

  const target = known[0]?.target ?? request.target;
  const name = formatTarget(kind, target);
  const hasButton = able.length > 0 && !click.isOpen && !click.notice?.buttons.length;
  const toggle = (): void => click.start(() => submitClick(kind, source, work));
  const inForce = sparesFollowed(kind, able) ? 'popupInForceOthers' : 'popupInForce';
  const isOtherBlocked = namedInstead?.states?.some(({ block }) => block);
  const isOutdated = lifts !== isBlocked;
  const button = hasButton && (
    <button
      type="button"
      class={leads && !lifts ? 'primary' : ''}
      aria-disabled={isOutdated || undefined}
      onClick={singleClick(() => isOutdated || toggle())}
    >
      {t(lifts ? 'buttonRemove' : 'buttonAdd', { target: name })}
    </button>
  );
  // These end a wait unasked, and the button must not come up where Cancel just was.
  const isNoticeFirst = click.notice?.views.some(({ lead }) => lead.state === 'failed' || lead.state === 'skipped');

  return (
    <section class="card stack">
      <div class="card-head">
        <h2>{heading}</h2>
        {isUnconfirmed && <span class="chip warn">{t('popupUnconfirmed')}</span>}
        {!isUnconfirmed && !isOwn && !click.isOpen && <StatusChip states={known} target={target} />}
      </div>
      {isMuting ? (
        <MuteCard {...{ app, source, leads }} target={request.target} onBack={() => setIsMuting(false)} />
      ) : (
        <div class="slot" {...aim.listeners}>
          {!isNoticeFirst && button}
          {!hasButton && !click.notice && <p class="name">{name}</p>}
          {able.length === 0 && refusal && <p class="hint">{refusal}</p>}
          {click.notice && <ClickResult notice={click.notice} keepsFocus={click.isOwn} />}
          {isNoticeFirst && button}
          {hasButton && isBlocked && !click.notice && (
            <p class="hint">
              {t(isSite && !able.some(({ connection }) => whyLinksStay(connection)) ? 'popupLinksInForce' : inForce)}
            </p>
          )}
          {hasButton && isBlocked && !click.notice && namesAccount(kind) && <ReportLink db={app.db} states={able} />}
          {hasButton &&
            !isBlocked &&
            !click.notice &&
            mayEndFollows &&
            (isOtherBlocked ? (
              <p class="hint warn" role="status">
                {t('popupOtherBlocked')}
              </p>
            ) : (
              <BlockPreview kind={kind} states={unblocked} loss={loss} hasNote={Boolean(note || isSite)} />
            ))}
          {hasButton && offersMute && (
            <button type="button" class="link beside" ref={muteButton} onClick={singleClick(() => setIsMuting(true))}>
              {t(able.some(({ isMuted }) => isMuted) ? 'popupMuted' : 'popupMute')}
            </button>
          )}
        </div>
      )}
      <ProblemNote problem={click.problem} />
      {pageUrl && namesAccount(kind) && !isOwn && (
        <SaveEvidence {...{ app, pageUrl }} target={request.target} isQuiet={!isAhead || isMuting === true} />
      )}
      {caution && hasButton && !isBlocked && !click.notice && <p class="hint caution">{caution}</p>}
      {note && !click.notice?.lines.includes(note) && <p class="hint">{note}</p>}
      {isSite && able.length > 0 && (
        <SiteNote states={able} warns={app.settings.warnsOfLinks === true} isAhead={hasButton && !isBlocked} />
      )}
    </section>
  );
}
