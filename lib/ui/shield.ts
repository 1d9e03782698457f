import type { ShieldField } from '../blocks/policy.ts';
import { isPassing } from '../blocks/problem.ts';
import type { Shield } from '../store/shields.ts';
import { formatProblem, formatTime } from './format.ts';
import type { Notice } from './notice/notice.ts';
import { type StringKey, t } from './strings.ts';

function fieldsLine(key: StringKey, fields: ShieldField[] = []): string[] {
  return fields.length > 0 ? [t(key, { fields: fields.map((field) => t(`shieldField_${field}`)).join(', ') })] : [];
}

function waitingLines({ problem }: Shield): string[] {
  if (!problem) return [t('sending')];
  return [isPassing(problem) ? `${formatProblem(problem)} ${t('willRetry')}` : formatProblem(problem)];
}

/** How Shield stands, in words. It is said to be on only once the server has said so. */
export function shieldNotice(shield: Shield | undefined): Notice {
  const said = (tone: Notice['tone'], title: string, lines: string[]): Notice => ({ tone, title, lines, buttons: [] });
  if (!shield || shield.state === 'off')
    return said('info', t('shieldOff'), fieldsLine('shieldLeftAlone', shield?.overwritten));
  const time = formatTime(shield.endsAt);
  if (shield.state === 'overdue') return said('question', t('shieldOverdue'), [t('shieldOverdueNote', { time })]);
  if (shield.state !== 'on') return said('waiting', t(`shield_${shield.state}`), waitingLines(shield));
  const loosened = fieldsLine('shieldLoosened', shield.loosened);
  const title = t(loosened.length > 0 ? 'shieldChanged' : 'shieldOn', { time });
  return said(loosened.length > 0 ? 'question' : 'done', title, [
    ...loosened,
    ...fieldsLine('shieldDropping', shield.dropping),
    t('shieldEnding'),
  ]);
}
