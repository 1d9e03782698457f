import type { VNode } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import { type ConnectionState, readStates, type Source, submitClick } from '../../lib/features/popup/target-state.ts';
import type { WriteRequest } from '../../lib/store/actions.ts';
import type { AppState } from '../../lib/store/app-state.ts';
import { fieldPhrases, formatTarget, serverNotes } from '../../lib/ui/format.ts';
import { singleClick } from '../../lib/ui/hooks.ts';
import { endOfSpan, type MuteSpan, spansOn } from '../../lib/ui/mute-spans.ts';
import { leaveFor } from '../../lib/ui/open-manager.ts';
import { ProblemNote } from '../../lib/ui/problem-note.tsx';
import { useStored } from '../../lib/ui/stored.ts';
import { t } from '../../lib/ui/strings.ts';
import { ClickResult } from './click-result.tsx';
import { ReportLink } from './report-link.tsx';
import { useClick } from './use-click.ts';

interface Props {
  app: AppState;
  target: string;
  source: Source;
  leads?: boolean;
  onBack(): void;
}

/** Takes the place of an account's Block button. */
export function MuteCard({ app, target, source, leads, onBack }: Props): VNode | null {
  const { value: states } = useStored(() => readStates(app, 'mute', target), [target], { rereadOn: [app] });
  const able = states?.filter(({ connection }) => connection.offers.mute === 'full') ?? [];
  const click = useClick(app.db, able);
  const [span, setSpan] = useState<MuteSpan>();
  const [chosen, setChosen] = useState<boolean>();
  const card = useRef<HTMLDivElement>(null);
  // The button that opened this has gone.
  useLayoutEffect(() => card.current?.querySelector<HTMLElement>('select, button')?.focus(), [!states]);
  if (!states) return null;

  const name = formatTarget('mute', able[0]?.target ?? target);
  const present = able.find(({ block }) => block)?.block;
  const hideNotifications = chosen ?? present?.fields.hideNotifications ?? true;
  const effects = new Set(able.flatMap(({ connection }) => serverNotes(connection, 'mute')));
  const presentEnd = present?.fields.endsAt ?? 0;

  function requestsFor(op: 'add' | 'remove', { target, block }: ConnectionState): WriteRequest[] {
    if (op === 'remove') return block ? [{ op, target }] : [];
    // Until a span is chosen, a timed mute keeps the end that the server has for it.
    if (!span && block?.fields.endsAt) return [{ op: 'update', target, fields: { hideNotifications } }];
    return [{ op, target, fields: { hideNotifications, endsAt: span ? endOfSpan(span) : block ? 0 : presentEnd } }];
  }
  const onPress = (op: 'add' | 'remove') =>
    singleClick(() =>
      click.start(() =>
        submitClick(
          'mute',
          source,
          able.map((one) => [one.connection, requestsFor(op, one)]),
        ),
      ),
    );
  const hasForm = able.length > 0 && !click.isOpen && !click.notice?.buttons.length;

  return (
    <div class="mute stack" ref={card}>
      {click.notice && <ClickResult notice={click.notice} keepsFocus={click.isOwn} />}
      {able.length === 0 && <p class="hint">{t('needsSignIn')}</p>}
      {hasForm && (
        <>
          {present && <p class="hint">{t('popupMutedAs', { fields: fieldPhrases(present.fields).join('. ') })}</p>}
          <label class="check">
            {t('muteFor')}
            <select
              value={span ?? (presentEnd ? '' : '0')}
              onChange={(event) => setSpan((event.currentTarget.value as MuteSpan) || undefined)}
            >
              {presentEnd > 0 && <option value="">{t('keepAsIs')}</option>}
              {spansOn(able.map(({ connection }) => connection)).map((one) => (
                <option key={one} value={one}>
                  {t(`span_${one}`)}
                </option>
              ))}
            </select>
          </label>
          <label class="check">
            <input type="checkbox" checked={hideNotifications} onChange={() => setChosen(!hideNotifications)} />
            {t('field_hideNotifications')}
          </label>
          <p class="hint">{[t('milderMute'), ...effects].join(' ')}</p>
          <button type="button" class={leads ? 'primary' : ''} onClick={onPress('add')}>
            {t(present ? 'buttonUpdateMute' : 'buttonAddMute', { target: name })}
          </button>
        </>
      )}
      <ProblemNote problem={click.problem} />
      <div class="row spread">
        {able.length === 0 && (
          <button type="button" onClick={leaveFor('mutes')}>
            {t('popupSignInAgain')}
          </button>
        )}
        {hasForm && present && (
          <button type="button" class="link" onClick={onPress('remove')}>
            {t('buttonRemoveMute', { target: name })}
          </button>
        )}
        {hasForm && present && !click.notice && <ReportLink db={app.db} states={able} />}
        <button type="button" class="link" onClick={singleClick(onBack)}>
          {t('popupMuteBack')}
        </button>
      </div>
    </div>
  );
}
