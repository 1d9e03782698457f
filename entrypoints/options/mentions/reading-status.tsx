import type { VNode } from 'preact';
import { serverOf } from '../../../lib/api/servers.ts';
import type { Connection } from '../../../lib/blocks/connection.ts';
import type { Problem } from '../../../lib/blocks/problem.ts';
import { type Mentions, reachesBackTo } from '../../../lib/features/mentions/reader.ts';
import { formatDateTime, formatProblem, formatTime } from '../../../lib/ui/format.ts';
import { plural, t } from '../../../lib/ui/strings.ts';
import { WiderSignIn } from '../connections/wider-sign-in.tsx';

export function progressText(mentions: Mentions, since: number): string {
  const { isReading, isAtEnd, notifications, oldest } = mentions;
  if (oldest === undefined) return isReading ? t('mentionsReading') : '';
  if (isAtEnd && !isReading) return plural('mentionsReadAll', notifications);
  const key = isReading ? 'mentionsReadSoFar' : reachesBackTo(mentions, since) ? 'mentionsRead' : 'mentionsReadPart';
  return plural(key, notifications, { time: formatDateTime(oldest) });
}

function problemText(problem: Problem): string {
  const { code, retryAt } = problem;
  return code === 'rateLimited' && retryAt
    ? t('mentionsRateLimited', { time: formatTime(retryAt) })
    : formatProblem(problem);
}

/** What the list lacks, and why. */
export function ReadingGaps({ connection, mentions }: { connection: Connection; mentions: Mentions }): VNode {
  const { problem, requestsGap, unread } = mentions;
  const refused = [
    ...(problem?.code === 'forbidden' ? ['read:notifications'] : []),
    ...(typeof requestsGap === 'object' && requestsGap.code === 'forbidden' ? ['read:follows'] : []),
  ];
  const isSameCause = typeof requestsGap === 'object' && requestsGap.code === problem?.code;
  const lines = [
    problem && problem.code !== 'forbidden' && problemText(problem),
    requestsGap === 'tooMany' && t('mentionsRequestsCut'),
    typeof requestsGap === 'object' &&
      !isSameCause &&
      t('mentionsRequestsUnread', { problem: formatProblem(requestsGap) }),
    unread > 0 && plural('mentionsUnread', unread),
  ].filter(Boolean);
  return (
    <>
      {serverOf(connection).lacksQuotes && <p class="hint">{t('mentionsNoQuotes')}</p>}
      {lines.length > 0 && (
        <p class="caution" role="alert">
          {lines.join(' ')}
        </p>
      )}
      {refused.length > 0 && (
        <div class="card">
          <WiderSignIn connection={connection} scopes={refused} />
        </div>
      )}
    </>
  );
}
