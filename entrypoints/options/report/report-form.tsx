import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { serverOf } from '../../../lib/api/servers.ts';
import type { Connection } from '../../../lib/blocks/connection.ts';
import { type Problem, problemOf } from '../../../lib/blocks/problem.ts';
import { CATEGORIES, type Category, MAX_COMMENT, MAX_POSTS, type Rule } from '../../../lib/blocks/report.ts';
import { withQuotes } from '../../../lib/features/reports/quotes.ts';
import type { FormSubject } from '../../../lib/features/reports/subject.ts';
import { send } from '../../../lib/messages.ts';
import { formatProblem, formatTarget } from '../../../lib/ui/format.ts';
import { submitting, useComputed, useTask } from '../../../lib/ui/hooks.ts';
import { plural, t } from '../../../lib/ui/strings.ts';
import { Checkbox, SelectField, TextField } from '../parts/controls.tsx';
import { Dialog } from '../parts/dialog.tsx';
import { type Fact, Facts } from '../parts/facts.tsx';
import { FoldedText, Words } from '../parts/folded-text.tsx';
import type { Disclosure } from './disclosure.ts';
import { ReportOutcome } from './report-outcome.tsx';
import { SavedPosts } from './saved-posts.tsx';
import { useChosenPosts } from './use-posts.ts';

interface Props {
  connection: Connection;
  subject: FormSubject;
  disclosure: Disclosure;
  /** Resolves once `subject` is as the database has it. */
  reread(): Promise<void>;
}

function readRules(connectionId: string): Promise<{ rules: Rule[]; problem?: Problem }> {
  return send('report.rules', { connectionId }).then(
    (rules) => ({ rules }),
    (error: unknown) => ({ rules: [], problem: problemOf(error) }),
  );
}

export function ReportForm({ connection, subject, disclosure, reread }: Props): VNode {
  const { rules = [], problem: rulesProblem } = useComputed(() => readRules(connection.id), []) ?? {};
  const posts = useChosenPosts(subject);
  const [quotes, setQuotes] = useState(true);
  const [category, setCategory] = useState<Category>('other');
  const [ticked, setTicked] = useState<string[]>([]);
  const [comment, setComment] = useState('');
  const [forward, setForward] = useState(false);
  const [isAsking, setIsAsking] = useState(false);
  const [wasTried, setWasTried] = useState(false);
  /** The earlier report that the user has been told of, and wants to add to. */
  const [after, setAfter] = useState<number>();
  const task = useTask();

  const { connectionId, accountId, actionId, filing } = subject;
  const { linked, included, leftOut, refused, privateCount } = posts;
  const target = formatTarget('account', subject.handle);
  const { copy } = disclosure;
  const lacksConsent = copy?.isRequired === true && !forward;
  const broken = category === 'violation' ? rules.filter(({ id }) => ticked.includes(id)) : [];
  const lacksRule = category === 'violation' && broken.length === 0;
  const hasTooMany = included.length > MAX_POSTS;
  const length = Array.from(comment).length;
  const whole = withQuotes(comment, t('reportQuotesHeading'), quotes ? leftOut : []);
  const isFiled = filing !== undefined && filing.sentAt !== after;

  const isOffered = (one: Category): boolean =>
    one === 'violation' ? rules.length > 0 : one !== 'legal' || serverOf(connection).hasLegalReports === true;

  function review(): void {
    linked.lookUp();
    setWasTried(true);
    setIsAsking(!lacksRule && !lacksConsent && !hasTooMany);
  }

  function reviewWithoutRefused(withQuote: boolean): void {
    posts.leaveOutRefused();
    setQuotes(withQuote);
    task.reset();
    review();
  }

  function beginAnother(earlier: number): void {
    setAfter(earlier);
    task.reset();
  }

  async function sendReport(): Promise<void> {
    const grounds = { category, ruleIds: broken.map(({ id }) => id), rules: broken.map(({ text }) => text) };
    const report = { ...grounds, postIds: included.map(({ id }) => id), comment: whole.text, forward, after };
    const explain = async (error: unknown): Promise<never> => {
      await posts.findRefused(problemOf(error));
      throw error;
    };
    // The dialog closes at once, so its button cannot be pressed again after a lost answer.
    setIsAsking(false);
    // A background that is stopped announces nothing, and only the filing tells whether the report had left.
    void task.run(() =>
      send('report.send', { ...report, ...(actionId ? { actionId } : { connectionId, accountId }) })
        .catch(explain)
        .finally(reread),
    );
  }

  const postLines = [
    included.length > 0 && plural('reportIncluded', included.length),
    privateCount > 0 && plural('reportPrivatePosts', privateCount),
    linked.whyNone,
    leftOut.length > 0 && plural('reportLeftOut', leftOut.length),
    quotes &&
      leftOut.length > 0 &&
      (whole.quoted > 0 ? plural('reportQuoted', whole.quoted) : t('reportNoRoomToQuote')),
  ];
  const facts: Fact[] = [
    ['reportTo', disclosure.recipients(forward)],
    ['reportCategory', [t(`category_${category}`), ...broken.map(({ text }) => text)].join(' · ')],
    ['reportPostFact', postLines.filter(Boolean).join('\n') || t('reportNone')],
    ['reportCommentFact', comment || (whole.quoted > 0 ? undefined : t('reportNone'))],
  ];
  const outcome = (
    <ReportOutcome
      {...{ connection, target, task }}
      filing={isFiled ? filing : undefined}
      refusedPosts={refused.length}
      onAgain={beginAnother}
      onLeaveOut={reviewWithoutRefused}
    />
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
        <SavedPosts posts={subject.posts} ticked={posts.ticked} onChange={posts.setTicked} />
        {hasTooMany && (
          <p class="error" role="alert">
            {t('reportTooManyPosts', { most: MAX_POSTS })}
          </p>
        )}
        {linked.field}
        <TextField
          label={t('reportComment')}
          hint={t('reportCommentHint', { count: length, most: MAX_COMMENT })}
          error={length > MAX_COMMENT ? t('reportCommentLong', { most: MAX_COMMENT }) : undefined}
          rows={4}
          value={comment}
          onInput={setComment}
        />
        {leftOut.length > 0 && (
          <Checkbox label={plural('reportQuote', leftOut.length)} checked={quotes} onChange={setQuotes} />
        )}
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
      {isAsking && !linked.isFinding && !hasTooMany && (
        <Dialog
          title={t('reportConfirmTitle', { target })}
          submitLabel={t('reportSend')}
          isDangerous
          onSubmit={sendReport}
          onClose={() => setIsAsking(false)}
        >
          <Facts facts={facts} />
          {whole.quoted > 0 && (
            <FoldedText about={t('reportCommentFact')}>{() => <Words text={whole.text} />}</FoldedText>
          )}
          {whole.quoted > 0 && forward && <p class="caution">{t('reportQuotesForwarded')}</p>}
          <p class="caution">{t('reportFinal')}</p>
        </Dialog>
      )}
    </>
  );
}
