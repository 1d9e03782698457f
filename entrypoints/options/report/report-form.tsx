import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { serverOf } from '../../../lib/api/servers.ts';
import type { Connection } from '../../../lib/blocks/connection.ts';
import { type Problem, problemOf } from '../../../lib/blocks/problem.ts';
import { CATEGORIES, type Category, MAX_COMMENT, type Rule } from '../../../lib/blocks/report.ts';
import { send } from '../../../lib/messages.ts';
import type { Action } from '../../../lib/store/actions.ts';
import { formatProblem, formatTarget } from '../../../lib/ui/format.ts';
import { submitting, useComputed, useTask } from '../../../lib/ui/hooks.ts';
import { t } from '../../../lib/ui/strings.ts';
import { Checkbox, SelectField, TextField } from '../parts/controls.tsx';
import { Dialog } from '../parts/dialog.tsx';
import { type Fact, Facts } from '../parts/facts.tsx';
import type { Disclosure } from './disclosure.ts';
import { usePostField } from './post-field.tsx';
import { ReportOutcome } from './report-outcome.tsx';

interface Props {
  connection: Connection;
  action: Action & { remoteId: string };
  address: string;
  disclosure: Disclosure;
  /** Resolves once `action` is as the database has it. */
  reread(): Promise<void>;
}

function readRules(connectionId: string): Promise<{ rules: Rule[]; problem?: Problem }> {
  return send('report.rules', { connectionId }).then(
    (rules) => ({ rules }),
    (error: unknown) => ({ rules: [], problem: problemOf(error) }),
  );
}

export function ReportForm({ connection, action, address, disclosure, reread }: Props): VNode {
  const { rules = [], problem: rulesProblem } = useComputed(() => readRules(connection.id), []) ?? {};
  const { field: postField, post, whyNone, isFinding, lookUp } = usePostField(connection.id, action.remoteId, address);
  const [category, setCategory] = useState<Category>('other');
  const [ticked, setTicked] = useState<string[]>([]);
  const [comment, setComment] = useState('');
  const [forward, setForward] = useState(false);
  const [isAsking, setIsAsking] = useState(false);
  const [wasTried, setWasTried] = useState(false);
  /** The earlier report that the user has been told of, and wants to add to. */
  const [after, setAfter] = useState<number>();
  const task = useTask();

  const { filing } = action;
  const target = formatTarget(action.kind, action.target);
  const { copy } = disclosure;
  const lacksConsent = copy?.isRequired === true && !forward;
  const broken = category === 'violation' ? rules.filter(({ id }) => ticked.includes(id)) : [];
  const lacksRule = category === 'violation' && broken.length === 0;
  const length = Array.from(comment).length;
  const isFiled = filing !== undefined && filing.sentAt !== after;

  const isOffered = (one: Category): boolean =>
    one === 'violation' ? rules.length > 0 : one !== 'legal' || serverOf(connection).hasLegalReports === true;

  function review(): void {
    lookUp();
    setWasTried(true);
    setIsAsking(!lacksRule && !lacksConsent);
  }

  function beginAnother(earlier: number): void {
    setAfter(earlier);
    task.reset();
  }

  async function sendReport(): Promise<void> {
    const ruleIds = broken.map(({ id }) => id);
    const report = { category, ruleIds, postIds: post ? [post.id] : [], comment, forward };
    // The dialog closes at once, so its button cannot be pressed again after a lost answer.
    setIsAsking(false);
    // A background that is stopped announces nothing, and only the filing tells whether the report had left.
    void task.run(() => send('report.send', { ...report, actionId: action.id, after }).finally(reread));
  }

  const facts: Fact[] = [
    ['reportTo', disclosure.recipients(forward)],
    ['reportCategory', [t(`category_${category}`), ...broken.map(({ text }) => text)].join(' · ')],
    ['reportPostFact', post ? post.excerpt || t('reportPostNoText') : (whyNone ?? t('reportNone'))],
    ['reportCommentFact', comment || t('reportNone')],
  ];
  const outcome = (
    <ReportOutcome {...{ connection, target, task }} filing={isFiled ? filing : undefined} onAgain={beginAnother} />
  );
  if (isFiled || task.isBusy) return outcome;
  return (
    <>
      {outcome}
      <form class="card stack" onSubmit={submitting(review)}>
        <SelectField<Category>
          label={t('reportCategory')}
          hint={rulesProblem && t('reportRulesUnread', { problem: formatProblem(rulesProblem) })}
          value={category}
          options={CATEGORIES.filter((one) => isOffered(one)).map((one) => [one, t(`category_${one}`)])}
          onChange={setCategory}
        />
        {category === 'violation' && (
          <fieldset class="field">
            <legend>{t('reportRules')}</legend>
            {rules.map(({ id, text }) => (
              <Checkbox
                key={id}
                label={text}
                checked={ticked.includes(id)}
                onChange={(on) => setTicked(on ? [...ticked, id] : ticked.filter((one) => one !== id))}
              />
            ))}
            {wasTried && lacksRule && (
              <p class="error" role="alert">
                {t('reportRulesNeeded')}
              </p>
            )}
          </fieldset>
        )}
        {postField}
        <TextField
          label={t('reportComment')}
          hint={t('reportCommentHint', { count: length, most: MAX_COMMENT })}
          error={length > MAX_COMMENT ? t('reportCommentLong', { most: MAX_COMMENT }) : undefined}
          rows={4}
          value={comment}
          onInput={setComment}
        />
        {copy && <Checkbox label={copy.label} hint={copy.hint} checked={forward} onChange={setForward} />}
        {wasTried && lacksConsent && (
          <p class="error" role="alert">
            {t('reportForwardNeeded')}
          </p>
        )}
        <p>
          <button type="submit" class="primary">
            {t('reportReview')}
          </button>
        </p>
      </form>
      {isAsking && !isFinding && (
        <Dialog
          title={t('reportConfirmTitle', { target })}
          submitLabel={t('reportSend')}
          isDangerous
          onSubmit={sendReport}
          onClose={() => setIsAsking(false)}
        >
          <Facts facts={facts} />
          <p class="caution">{t('reportFinal')}</p>
        </Dialog>
      )}
    </>
  );
}
