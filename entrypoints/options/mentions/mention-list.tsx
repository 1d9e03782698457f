import type { VNode } from 'preact';
import { useLayoutEffect, useMemo, useState } from 'preact/hooks';
import type { Connection } from '../../../lib/blocks/connection.ts';
import { HOUR } from '../../../lib/blocks/time.ts';
import { MentionsReader, NOTHING_READ, reachesBackTo, sendersSince } from '../../../lib/features/mentions/reader.ts';
import type { AppState } from '../../../lib/store/app-state.ts';
import { isInUse } from '../../../lib/store/shields.ts';
import { formatDateTime } from '../../../lib/ui/format.ts';
import { t } from '../../../lib/ui/strings.ts';
import { SelectField } from '../parts/controls.tsx';
import { SenderReview } from '../senders/sender-review.tsx';
import { progressText, ReadingGaps } from './reading-status.tsx';

/** In hours. */
const SPANS = ['1', '6', '24', '72', '168', '720', 'all'] as const;
type Span = (typeof SPANS)[number];

const startOf = (span: Span, now: number): number => (span === 'all' ? 0 : now - Number(span) * HOUR);

/** A day, or as much longer as it takes to show all that Shield is holding back. */
function firstSpan({ shields }: AppState, { id }: Connection): Span {
  const { startedAt = Date.now() } = shields.find((one) => one.connectionId === id && isInUse(one)) ?? {};
  return SPANS.slice(SPANS.indexOf('24')).find((span) => startOf(span, Date.now()) <= startedAt) ?? 'all';
}

interface Props {
  app: AppState;
  connection: Connection;
  onStarted(batchId: string): void;
}

export function MentionList({ app, connection, onStarted }: Props): VNode {
  const [span, setSpan] = useState(() => firstSpan(app, connection));
  const [mentions, setMentions] = useState(NOTHING_READ);
  const [look, setLook] = useState({ readAt: Date.now() });
  const reader = useMemo(() => new MentionsReader(connection, setMentions), [look]);
  const since = startOf(span, look.readAt);
  useLayoutEffect(() => () => reader.close(), [reader]);
  useLayoutEffect(() => void reader.readBackTo(since), [reader, since]);

  const senders = useMemo(() => sendersSince(mentions, since), [mentions.senders, since]);
  const { isReading, isAtEnd, oldest, problem, requestsGap } = mentions;
  const isWhole = reachesBackTo(mentions, since);
  const canGoOn = !isReading && (!isWhole || problem !== undefined || typeof requestsGap === 'object');
  const evidenceNote =
    isAtEnd || !oldest ? t('mentionsEvidenceAll') : t('mentionsEvidence', { time: formatDateTime(oldest) });

  return (
    <>
      <div class="row mentions-span">
        <SelectField<Span>
          isInline
          label={t('mentionsSpan')}
          value={span}
          options={SPANS.map((one) => [one, t(`mentionsSpan_${one}`)])}
          onChange={setSpan}
        />
        <button type="button" onClick={() => setLook({ readAt: Date.now() })}>
          {t('mentionsAgain')}
        </button>
        <p class="hint" role="status" aria-busy={isReading}>
          {progressText(mentions, since)}
        </p>
        {canGoOn && (
          <button type="button" class="link" onClick={() => reader.readBackTo(since)}>
            {t(problem || isWhole ? 'controlRetry' : 'mentionsFurther')}
          </button>
        )}
      </div>
      <ReadingGaps connection={connection} mentions={mentions} />
      {(senders.length > 0 || isReading) && (
        <SenderReview
          source={{ app, connection, about: { origin: 'mentions' }, evidenceNote, onStarted }}
          name="mentions"
          senders={senders}
          readAt={look.readAt}
          posts={mentions.posts}
          isReading={isReading}
        />
      )}
      {senders.length === 0 && !isReading && isWhole && <p class="card empty">{t('mentionsNobody')}</p>}
    </>
  );
}
