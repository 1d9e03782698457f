import type { VNode } from 'preact';
import { useMemo, useState } from 'preact/hooks';
import type { Database } from '../../../lib/store/database.ts';
import { type StringKey, t } from '../../../lib/ui/strings.ts';
import type { Answer } from './answer.ts';
import { FindingCard, MentionCard } from './finding-card.tsx';
import { applies, type Finding, idOf } from './findings.ts';
import { findMentions } from './mentions.ts';
import type { Lists } from './use-lists.ts';
import { gapLines, limitLines, readingOf, verdictOf } from './wording.ts';

const PAGE = 10;

interface Props {
  db: Database;
  /** Absent while nothing is typed. The status stays in the page, so that its first words are announced. */
  answer: Answer | undefined;
  isLoading: boolean;
  lists: Lists;
}

function Section({ title, cards }: { title: StringKey; cards: VNode[] }): VNode | null {
  return cards.length > 0 ? (
    <section class="stack">
      <h2>{t(title)}</h2>
      <ul class="stack plain-list">{cards}</ul>
    </section>
  ) : null;
}

export function Results({ db, answer, isLoading, lists }: Props): VNode {
  const [more, setMore] = useState({ text: '', limit: PAGE });
  const limit = more.text === answer?.text ? more.limit : PAGE;
  const mentions = useMemo(() => answer && findMentions(lists.lists, answer, limit), [lists, answer, limit]);
  const now = Date.now();
  const status = (
    <p class="verdict" role="status" aria-busy={isLoading || (!lists.isLoaded && answer?.searched.length === 0)}>
      {answer && mentions && verdictOf(answer, mentions.count, lists.isLoaded, now).join(' ')}
    </p>
  );
  if (!answer || !mentions) return <>{status}</>;

  const isName = answer.searched.length > 0;
  const cardOf = (finding: Finding): VNode => <FindingCard key={idOf(finding)} finding={finding} now={now} />;
  const cautions = [...gapLines(answer), ...(lists.hasMoreWaiting && !isName ? [t('findMoreWaiting')] : [])];
  return (
    <>
      {status}
      <p class="hint">{[readingOf(answer), ...limitLines(answer)].join(' ')}</p>
      {[...new Set(cautions)].map((line) => (
        <p key={line} class="caution">
          {line}
        </p>
      ))}
      <Section title="findApplyingTitle" cards={answer.findings.filter((one) => applies(one, now)).map(cardOf)} />
      <Section title="findOtherTitle" cards={answer.findings.filter((one) => !applies(one, now)).map(cardOf)} />
      <Section
        title={isName ? 'findMentionsTitle' : 'findWordsTitle'}
        cards={mentions.first.map((finding) => <MentionCard key={idOf(finding)} {...{ db, finding, now }} />)}
      />
      {isName && !lists.isLoaded && <p class="hint">{t('findReading', { count: mentions.count })}</p>}
      {mentions.count > limit && (
        <p>
          <button
            type="button"
            class="show-more"
            onClick={() => setMore({ text: answer.text, limit: limit + 5 * PAGE })}
          >
            {t('showMore')}
          </button>
        </p>
      )}
    </>
  );
}
