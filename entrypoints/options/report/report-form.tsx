import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { Connection } from '../../../lib/blocks/connection.ts';
import { problemOf } from '../../../lib/blocks/problem.ts';
import { MAX_POSTS } from '../../../lib/blocks/report.ts';
import { withQuotes } from '../../../lib/features/reports/quotes.ts';
import type { FormSubject } from '../../../lib/features/reports/subject.ts';
import { send } from '../../../lib/messages.ts';
import { formatTarget } from '../../../lib/ui/format.ts';
import { submitting, useTask } from '../../../lib/ui/hooks.ts';
import { plural, t } from '../../../lib/ui/strings.ts';
import { Checkbox } from '../parts/controls.tsx';
import { Dialog } from '../parts/dialog.tsx';
import { type Fact, Facts } from '../parts/facts.tsx';
import { FoldedText, Words } from '../parts/folded-text.tsx';
import type { Disclosure } from './disclosure.ts';
import { useGrounds } from './grounds.tsx';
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

export function ReportForm({ connection, subject, disclosure, reread }: Props): VNode {
  const grounds = useGrounds(connection, disclosure);
  const posts = useChosenPosts(subject);
  const [quotes, setQuotes] = useState(true);
  const [isAsking, setIsAsking] = useState(false);
  /** The earlier report that the user has been told of, and wants to add to. */
  const [after, setAfter] = useState<number>();
  const task = useTask();

  const { connectionId, accountId, actionId, filing } = subject;
  const { linked, included, leftOut, refused, privateCount } = posts;
  const target = formatTarget('account', subject.handle);
  const { comment, forward } = grounds.report;
  const hasTooMany = included.length > MAX_POSTS;
  const whole = withQuotes(comment, t('reportQuotesHeading'), quotes ? leftOut : []);
  const isFiled = filing !== undefined && filing.sentAt !== after;

  function review(): void {
    linked.lookUp();
    setIsAsking(grounds.check() && !hasTooMany);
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
    const report = { ...grounds.report, postIds: included.map(({ id }) => id), comment: whole.text, after };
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
    ...grounds.facts,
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
        {grounds.fields.category}
        <SavedPosts posts={subject.posts} ticked={posts.ticked} onChange={posts.setTicked} />
        {hasTooMany && (
          <p class="error" role="alert">
            {t('reportTooManyPosts', { most: MAX_POSTS })}
          </p>
        )}
        {linked.field}
        {grounds.fields.comment}
        {leftOut.length > 0 && (
          <Checkbox label={plural('reportQuote', leftOut.length)} checked={quotes} onChange={setQuotes} />
        )}
        {grounds.fields.copy}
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
