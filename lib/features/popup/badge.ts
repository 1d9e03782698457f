import type { Database } from '../../store/database.ts';
import { readBatchesNeedingUser, readOpenBatches } from '../../store/queries.ts';
import { countSuggestions } from '../../store/subscriptions.ts';
import { formatDuration } from '../../ui/format.ts';
import { timeLeftOn } from '../../ui/notice/time-left.ts';
import { plural, t } from '../../ui/strings.ts';

const WORKING = '#17604f';
const ATTENTION = '#a8281e';
const SUGGESTING = '#2f5b9c';

const compact = (count: number): string => count.toLocaleString(undefined, { notation: 'compact' });

export async function readBadge(db: Database): Promise<{ text: string; title: string; color: string }> {
  const [connections, open, needy] = await Promise.all([
    db.getAll('connections'),
    readOpenBatches(db),
    readBatchesNeedingUser(db),
  ]);
  if (needy.length > 0 || connections.some(({ signedOut }) => signedOut)) {
    return { text: '!', title: t('badgeAttention'), color: ATTENTION };
  }
  const count = open.reduce((sum, { counts }) => sum + counts.waiting, 0);
  if (count === 0) {
    const suggestions = await countSuggestions(db);
    if (suggestions === 0) return { text: '', title: t('extensionName'), color: WORKING };
    return { text: compact(suggestions), title: plural('badgeSuggestions', suggestions), color: SUGGESTING };
  }

  const text = compact(count);
  const running = open.filter(({ urgent, paused }) => !urgent && !paused);
  if (running.length === 0) return { text, title: plural('badgeWaiting', count), color: WORKING };
  const times = connections.map((connection) => timeLeftOn(db, connection));
  const time = formatDuration(Math.max(...(await Promise.all(times))));
  return { text, title: t('badgeProgress', { count, time }), color: WORKING };
}
