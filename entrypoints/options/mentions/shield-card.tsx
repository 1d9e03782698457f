import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { maySetPolicy } from '../../../lib/api/abilities.ts';
import type { Connection } from '../../../lib/blocks/connection.ts';
import { type Problem, problemOf } from '../../../lib/blocks/problem.ts';
import { send } from '../../../lib/messages.ts';
import { isInUse, type Shield } from '../../../lib/store/shields.ts';
import { singleClick, useComputed, useTask } from '../../../lib/ui/hooks.ts';
import { NoticeCard } from '../../../lib/ui/notice/notice-card.tsx';
import { ProblemNote } from '../../../lib/ui/problem-note.tsx';
import { shieldNotice } from '../../../lib/ui/shield.ts';
import { type StringKey, t } from '../../../lib/ui/strings.ts';
import { grantOf } from '../connections/sign-in.ts';
import { WiderSignIn } from '../connections/wider-sign-in.tsx';
import { SelectField } from '../parts/controls.tsx';

/** In hours. */
const SPANS = ['1', '6', '24', '72', '168', '720'] as const;
type Span = (typeof SPANS)[number];

interface Props {
  connection: Connection;
  shield?: Shield;
}

export function ShieldCard({ connection, shield }: Props): VNode {
  const { id: connectionId } = connection;
  const [span, setSpan] = useState<Span>('24');
  const task = useTask();
  const check = (): Promise<Problem | undefined> =>
    send('shield.check', { connectionId }).then(() => undefined, problemOf);
  const checked = useComputed(check, [grantOf(connection)]);
  const isOn = isInUse(shield);
  const codes = [checked?.code, task.problem?.code, isOn && shield.problem?.code];
  if (!isOn && codes.includes('noPolicy')) return <p class="notice hint">{t('problem_noPolicy')}</p>;

  const needsSignIn = !maySetPolicy(connection) || codes.includes('forbidden');
  const notice = shieldNotice(shield);
  const turnOn = (): Promise<void> => send('shield.turnOn', { connectionId, hours: Number(span) });
  const turnOff = (keepsFilters?: boolean) => (): Promise<void> =>
    send('shield.turnOff', { connectionId, keepsFilters });
  // Each is a button of its own, so the focus goes to the card, and a held Enter cannot press the next.
  const button = (label: StringKey, work: () => Promise<void>, style?: string): VNode => (
    <button key={label} type="button" class={style} onClick={singleClick(() => void task.run(work))}>
      {t(label)}
    </button>
  );
  const intro = notice.tone === 'question' ? [] : [t(notice.tone === 'done' ? 'shieldHolds' : 'shieldIntro')];
  const offersSpan = !needsSignIn && (!isOn || shield.state === 'on');

  return (
    <NoticeCard notice={{ ...notice, lines: [...intro, ...notice.lines] }}>
      {(isOn || !needsSignIn) && (
        <div class="row">
          {isOn ? button('shieldTurnOff', turnOff()) : button('shieldTurnOn', turnOn, 'primary')}
          {offersSpan && isOn && button('shieldRenew', turnOn)}
          {offersSpan && (
            <SelectField<Span>
              isInline
              label={t('shieldFor')}
              value={span}
              options={SPANS.map((one) => [one, t(`shieldSpan_${one}`)])}
              onChange={setSpan}
            />
          )}
          {shield?.state === 'overdue' && button('shieldKeep', turnOff(true))}
        </div>
      )}
      {needsSignIn ? (
        <WiderSignIn connection={connection} scopes={['read:notifications', 'write:notifications']} />
      ) : (
        <ProblemNote problem={task.problem} />
      )}
    </NoticeCard>
  );
}
