import type { VNode } from 'preact';
import type { FollowLoss, Kind } from '../../../lib/blocks/model.ts';
import { bothSpellings } from '../../../lib/blocks/unicode.ts';
import type { Caution, Refusal } from '../../../lib/lists/comparing/cautions.ts';
import type { Plan } from '../../../lib/lists/comparing/plan.ts';
import { type Spending, spendingOf } from '../../../lib/ui/report/time-left.ts';
import { plural, t } from '../../../lib/ui/strings.ts';

export function sizeOfPlan({ counts }: Plan): number {
  return counts.add + counts.update + counts.remove;
}

/** A block that is to be changed or lifted is read first, as for an undo. */
export function spendingFor(kind: Kind, { counts }: Plan): Spending[] {
  return [
    spendingOf({ kind, origin: 'import' }, counts.add),
    spendingOf({ kind, origin: 'undo' }, counts.update + counts.remove),
  ];
}

export function cautionText(caution: Caution | Refusal, loss: FollowLoss | undefined): string {
  const text = t(`caution_${caution}`, { ...loss });
  return caution === 'endsFollows' && loss?.requests ? `${text}, ${plural('cautionRequests', loss.requests)}` : text;
}

export function planLine({ counts }: Plan): string {
  const operations = (['add', 'update', 'remove'] as const).filter((op) => counts[op] > 0);
  return operations.map((op) => t(`plan_${op}`, { count: counts[op] })).join(' · ');
}

export function hasCost({ suspensions, cautions }: Plan): boolean {
  return suspensions > 0 || cautions.length > 0;
}

/** Every cost that sending will carry consent to, whether or not its row was scrolled into view. */
export function PlanCosts({ kind, plan }: { kind: Kind; plan: Plan }): VNode {
  const { suspensions, cautions, loss } = plan;
  const endsFollows = cautions.some(({ caution }) => caution === 'endsFollows' || caution === 'followsUnknown');
  return (
    <>
      {suspensions > 0 && (
        <p class="caution">
          <strong>{plural('planSuspensions', suspensions)}</strong> {t('planSuspendWarning')}{' '}
          {t('reviewOwnFollowsOnly')}
        </p>
      )}
      {cautions.map(({ caution, count, examples }) => (
        <p key={caution} class="caution">
          <strong>
            {t('planCaution', { caution: cautionText(caution, loss), target: plural(`many_${kind}`, count) })}
          </strong>{' '}
          {examples.map(bothSpellings).join(', ')}
          {count > examples.length && ` ${t('addMore', { count: count - examples.length })}`}
        </p>
      ))}
      {endsFollows && <p>{t('lossFinal')}</p>}
    </>
  );
}
