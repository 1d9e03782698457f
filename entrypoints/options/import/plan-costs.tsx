import type { VNode } from 'preact';
import type { Kind } from '../../../lib/blocks/model.ts';
import type { Obstacle } from '../../../lib/features/review/member-counts.ts';
import { cautionText, membersText } from '../../../lib/features/review/plan-words.ts';
import { isAboutOwnFollows } from '../../../lib/lists/comparing/cautions.ts';
import type { Plan } from '../../../lib/lists/comparing/plan.ts';
import { formatExamples } from '../../../lib/ui/format.ts';
import { plural, t } from '../../../lib/ui/strings.ts';

/** Every cost that sending will carry consent to, whether or not its row was scrolled into view. */
export function PlanCosts({ kind, plan, obstacle }: { kind: Kind; plan: Plan; obstacle?: Obstacle }): VNode {
  const { suspensions, cautions, loss, serverLoss, leftUncounted } = plan;
  const endsOwn = cautions.some(({ caution }) => isAboutOwnFollows(caution));
  return (
    <>
      {leftUncounted > 0 && (
        <p>
          <strong>{plural('planLeftOut', leftUncounted)}</strong>
        </p>
      )}
      {suspensions > 0 && (
        <p class="caution">
          <strong>{plural('planSuspensions', suspensions)}</strong> {t('planSuspendWarning')}{' '}
          {membersText(plan, obstacle)}
        </p>
      )}
      {cautions.map(({ caution, count, examples }) => (
        <p key={caution} class="caution">
          <strong>
            {t('planCaution', {
              caution: cautionText(caution, loss, serverLoss),
              target: plural(`many_${kind}`, count),
            })}
          </strong>{' '}
          {formatExamples(examples, count)}
        </p>
      ))}
      {endsOwn && <p>{t('lossFinal')}</p>}
    </>
  );
}
