import type { VNode } from 'preact';
import { useMemo, useState } from 'preact/hooks';
import type { Answer } from '../../../lib/features/search/answer.ts';
import { applies, type Finding, idOf } from '../../../lib/features/search/findings.ts';
import { findTextMatches } from '../../../lib/features/search/text-matches.ts';
import { gapLines, limitLines, readingOf, verdictOf } from '../../../lib/features/search/wording.ts';
import type { Database } from '../../../lib/store/database.ts';
import { type StringKey, t } from '../../../lib/ui/strings.ts';
import { useEvidenceRecords } from '../evidence/use-records.ts';
import { EvidenceLinks } from './evidence-links.tsx';
import { FindingCard, TextMatchCard } from './finding-card.tsx';
import type { Lists } from './use-lists.ts';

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
  const matches = useMemo(() => answer && findTextMatches(lists.lists, answer, limit), [lists, answer, limit]);
  const { records } = useEvidenceRecords(db);
  const now = Date.now();
  const status = (
    <p class="verdict" role="status" aria-busy={isLoading || (!lists.isLoaded && answer?.searched.length === 0)}>
      {answer && matches && verdictOf(answer, matches.count, lists.isLoaded, now).join(' ')}
    </p>
  );
  if (!answer || !matches) return <>{status}</>;

  const isName = answer.searched.length > 0;
  const cardOf = (finding: Finding): VNode => <FindingCard key={idOf(finding)} {...{ db, finding, now }} />;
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
        cards={matches.first.map((finding) => <TextMatchCard key={idOf(finding)} {...{ db, finding, now }} />)}
      />
      {isName && !lists.isLoaded && <p class="hint">{t('findReading', { count: matches.count })}</p>}
      {matches.count > limit && (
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
      <EvidenceLinks records={records} answer={answer} />
    </>
  );
}
