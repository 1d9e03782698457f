import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { serverOf } from '../../../lib/api/servers.ts';
import { type Connection, ownDomains } from '../../../lib/blocks/connection.ts';
import { domainOfHandle } from '../../../lib/blocks/handle.ts';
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
import { usePostField } from './post-field.tsx';
import { ReportOutcome } from './report-outcome.tsx';

interface Props {
  connection: Connection;
  action: Action & { remoteId: string };
  address: string;
}

function readRules(connectionId: string): Promise<{ rules: Rule[]; problem?: Problem }> {
  return send('report.rules', { connectionId }).then(
    (rules) => ({ rules }),
    (error: unknown) => ({ rules: [], problem: problemOf(error) }),
  );
}

export function ReportForm({ connection, action, address }: Props): VNode {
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
  const server = domainOfHandle(connection.handle);
  const domain = domainOfHandle(action.target);
  const broken = category === 'violation' ? rules.filter(({ id }) => ticked.includes(id)) : [];
  const lacksRule = category === 'violation' && broken.length === 0;
  const length = Array.from(comment).length;
  const isFiled = filing !== undefined && filing.sentAt !== after;

  const isOffered = (one: Category): boolean =>
    one === 'violation' ? rules.length > 0 : one !== 'legal' || serverOf(connection).hasLegalReports === true;

  function review(): void {
    lookUp();
    setWasTried(true);
    setIsAsking(!lacksRule);
  }

  async function sendReport(): Promise<void> {
    const ruleIds = broken.map(({ id }) => id);
    const report = { category, ruleIds, postIds: post ? [post.id] : [], comment, forward };
    // The dialog closes at once, so its button cannot be pressed again after a lost answer.
    setIsAsking(false);
    void task.run(() => send('report.send', { ...report, actionId: action.id, after }));
  }

  const facts: Fact[] = [
    ['reportTo', forward ? t('reportToBoth', { server, domain }) : server],
    ['reportCategory', [t(`category_${category}`), ...broken.map(({ text }) => text)].join(' · ')],
    ['reportPostFact', post ? post.excerpt || t('reportPostNoText') : (whyNone ?? t('reportNone'))],
    ['reportCommentFact', comment || t('reportNone')],
  ];
  const outcome = (
    <ReportOutcome {...{ connection, target, task }} filing={isFiled ? filing : undefined} onAgain={setAfter} />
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
        {!ownDomains(connection).includes(domain) && (
          <Checkbox
            label={t('reportForward', { domain })}
            hint={t('reportForwardHint')}
            checked={forward}
            onChange={setForward}
          />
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
