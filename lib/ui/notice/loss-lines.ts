import { serverOf } from '../../api/servers.ts';
import type { Connection } from '../../blocks/connection.ts';
import type { FollowLoss, Kind, Loss } from '../../blocks/model.ts';
import { namesAccount } from '../../kinds/index.ts';
import type { Action, UndoRecord } from '../../store/actions.ts';
import type { FollowedAccount } from '../../store/records.ts';
import { plural, t } from '../strings.ts';

const NAMES_SHOWN = 5;

/** Follows that stand, as against requests. */
export function hasFollows(loss: Loss): boolean {
  return loss === 'unknown' || loss.following + loss.followers > 0;
}

function followsLine(kind: Kind, { following, followers }: FollowLoss): string {
  if (namesAccount(kind))
    return t(following && followers ? 'lossMutual' : following ? 'lossYouFollow' : 'lossFollowsYou');
  return t('lossDomain', {
    following: plural('lossFollowing', following),
    followers: plural('lossFollowers', followers),
  });
}

/** What a block would end. */
export function lossLines(kind: Kind, loss: Loss): string[] {
  if (loss === 'unknown') return [t('lossUnknown'), t('lossFinal')];
  const lines = hasFollows(loss) ? [followsLine(kind, loss)] : [];
  if (loss.requests) lines.push(namesAccount(kind) ? t('lossRequest') : plural('lossRequests', loss.requests));
  if (loss.requested) lines.push(t('lossRequested'));
  return [...lines, t(hasFollows(loss) ? 'lossFinal' : 'lossFinalRequests')];
}

function endedFollowsLine(kind: Kind, { following, followers }: FollowLoss): string {
  if (!namesAccount(kind)) return t('endedFollows', { following, followers });
  return t(following && followers ? 'endedMutual' : following ? 'endedYouFollow' : 'endedFollowsYou');
}

/** What a block has ended, and what its undo can do about that. */
export function endedLines({ kind, loss, lostFollows }: Action<'done'>, connection: Connection): string[] {
  const canRefollow = Boolean(lostFollows?.length) && serverOf(connection).canFollow;
  if (!loss && !canRefollow) return [];
  const undoLine = t(canRefollow ? 'undoCanRefollow' : 'undoCannotRestore');
  if (!loss || loss === 'unknown') return [t('endedUnknown'), undoLine];
  const lines = hasFollows(loss) ? [endedFollowsLine(kind, loss)] : [];
  if (loss.requests) lines.push(plural('endedRequests', loss.requests));
  if (loss.requested) lines.push(t('endedRequested'));
  return [...lines, canRefollow || hasFollows(loss) ? undoLine : t('lossFinalRequests')];
}

function refollowLine(accounts: FollowedAccount[]): string {
  const shown = accounts.slice(0, NAMES_SHOWN).flatMap(({ handle }) => handle || []);
  if (shown.length === 0) return plural('undoneRefollowUnnamed', accounts.length);
  const names = [...shown, ...(accounts.length > NAMES_SHOWN ? ['…'] : [])].join(', ');
  return plural('undoneRefollow', accounts.length, { names });
}

/** What is left of a block's cost once it has been lifted. */
export function undoneLines({ loss, lostFollows }: UndoRecord, connection: Connection): string[] {
  const lines: string[] = [];
  const wasRequest = typeof loss === 'object' && !loss.following;
  if (lostFollows?.length && serverOf(connection).canFollow)
    lines.push(wasRequest ? t('undoneRequested') : refollowLine(lostFollows));
  else if (loss && lostFollows?.length !== 0) lines.push(t('undoneNotSaved'));
  if (loss ? hasFollows(loss) : lostFollows?.length) lines.push(t('undoneFollowers'));
  if (typeof loss === 'object' && loss.requests) lines.push(t('undoneRequests'));
  return lines;
}
