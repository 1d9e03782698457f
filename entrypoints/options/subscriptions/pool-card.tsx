import type { ComponentChildren, VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { Connection } from '../../../lib/blocks/connection.ts';
import { type Problem, problemOf } from '../../../lib/blocks/problem.ts';
import type { Wish } from '../../../lib/engine/imports/review.ts';
import { hasSeverity } from '../../../lib/kinds/index.ts';
import { send } from '../../../lib/messages.ts';
import { type Agreement, type Pool, SEVERITY_RULES } from '../../../lib/store/subscription-records.ts';
import { connectionLabel, formatProblem } from '../../../lib/ui/format.ts';
import { ProblemNote } from '../../../lib/ui/problem-note.tsx';
import { plural, t } from '../../../lib/ui/strings.ts';
import { SelectField } from '../parts/controls.tsx';
import { Dialog } from '../parts/dialog.tsx';

interface Props {
  pool: Pool;
  connection: Connection;
  /** How many lists it has. */
  size: number;
  onReview(which: Wish['suggestions']): void;
  children: ComponentChildren;
}

function AgreementFields({ pool, size }: Pick<Props, 'pool' | 'size'>): VNode {
  const { connectionId, kind } = pool;
  const [chosen, setChosen] = useState<Agreement>();
  const { needed, takes } = chosen ?? pool;
  const [problem, setProblem] = useState<Problem>();
  function agree(change: Partial<Agreement>): void {
    const next = { needed, takes, ...change };
    setChosen(next);
    setProblem(undefined);
    send('subscription.agree', { connectionId, kind, ...next }).catch((error: unknown) => {
      setChosen(undefined);
      setProblem(problemOf(error));
    });
  }
  return (
    <>
      <div class="columns">
        <SelectField
          label={t('poolNeeded')}
          value={String(needed)}
          options={Array.from({ length: Math.max(size, needed) }, (_, n) => [
            String(n + 1),
            plural('poolLists', n + 1),
          ])}
          onChange={(count) => agree({ needed: Number(count) })}
        />
        {hasSeverity(kind) && (
          <SelectField
            label={t('poolTakes')}
            value={takes}
            options={SEVERITY_RULES.map((rule) => [rule, t(`poolTakes_${rule}`)])}
            onChange={(rule) => agree({ takes: rule })}
          />
        )}
      </div>
      {needed > size && <p class="caution">{t('poolTooFew')}</p>}
      <ProblemNote problem={problem} />
    </>
  );
}

/** The lists of one kind on one account, and what they suggest together. */
export function PoolCard({ pool, connection, size, onReview, children }: Props): VNode {
  const { connectionId, kind, suggestions, needed, problem } = pool;
  const [isDismissing, setIsDismissing] = useState(false);
  return (
    <section class="card stack">
      <div class="row spread">
        <h2>{`${t(`title_${kind}`)} · ${connectionLabel(connection)}`}</h2>
        <button type="button" class="link" onClick={() => onReview('setAside')}>
          {t('poolSetAside')}
        </button>
      </div>
      <div class="report suggestions" data-tone={suggestions > 0 ? 'question' : undefined}>
        <div class="row spread">
          <p class={suggestions > 0 ? 'report-title' : 'hint'} role="status">
            {suggestions > 0 ? plural('poolWaiting', suggestions) : t('poolNothingWaiting')}
          </p>
          {suggestions > 0 && (
            <div class="row">
              <button type="button" onClick={() => setIsDismissing(true)}>
                {t('poolDismissAll')}
              </button>
              <button type="button" class="primary" onClick={() => onReview('waiting')}>
                {t('poolReview')}
              </button>
            </div>
          )}
        </div>
      </div>
      {connection.signedOut && (
        <p class="caution">
          {t('poolSignedOut')} <a href="#/connections">{t('listGoToConnections')}</a>
        </p>
      )}
      {problem && !connection.signedOut && (
        <p class="caution">{t('poolHeldUp', { problem: formatProblem(problem) })}</p>
      )}
      {(size > 1 || (size > 0 && needed > 1)) && <AgreementFields pool={pool} size={size} />}
      {children}
      {isDismissing && (
        <Dialog
          title={plural('poolDismissTitle', suggestions)}
          submitLabel={t('poolDismissAll')}
          onSubmit={() => send('subscription.dismiss', { connectionId, kind })}
          onClose={() => setIsDismissing(false)}
        >
          <p>{t('poolDismissHint')}</p>
        </Dialog>
      )}
    </section>
  );
}
