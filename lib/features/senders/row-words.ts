import type { Profile } from '../../blocks/evidence.ts';
import { CONTACT_TYPES, type Contact } from '../../blocks/senders.ts';
import { DAY } from '../../blocks/time.ts';
import { bothSpellings } from '../../blocks/unicode.ts';
import { formatDateTime, joinFacts } from '../../ui/format.ts';
import { plural, t } from '../../ui/strings.ts';
import { textOfPost } from '../evidence/text.ts';
import { countOf } from './query.ts';
import type { SenderRow } from './rows.ts';
import type { Thread } from './threads.ts';

// Facts about a sender, and none of their words.

const EXCERPT_LENGTH = 40;

export function contactsText(row: SenderRow): string {
  const counts = CONTACT_TYPES.map((type) => [type, countOf(row, type)] as const);
  const filtered = row.contacts.filter(({ isFiltered }) => isFiltered).length;
  return joinFacts(
    ...counts.map(([type, count]) => count > 0 && plural(`contacts_${type}`, count)),
    filtered > 0 && t('contactsFiltered', { count: filtered }),
  );
}

export function contactTitle({ type, at, isFiltered }: Contact): string {
  return joinFacts(t(`contact_${type}`), at !== undefined && formatDateTime(at), isFiltered && t('itemIsFiltered'));
}

export function ageText({ createdAt }: Profile, now: number): string {
  if (createdAt === undefined) return t('senderAgeUnknown');
  const days = Math.max(0, Math.floor((now - createdAt) / DAY));
  const [unit, size] =
    days < 60 ? (['day', 1] as const) : days < 730 ? (['month', 30.4] as const) : (['year', 365] as const);
  const when = new Intl.RelativeTimeFormat(t('language'), { numeric: 'auto' }).format(
    -Math.floor(days / size) || 0,
    unit,
  );
  return t('senderJoined', { when });
}

export type Chip = [text: string, tone?: 'good' | 'warn'];

function tieChips({ relationship }: SenderRow): Chip[] {
  if (!relationship) return [[t(relationship === null ? 'tieUnknown' : 'tieChecking')]];
  const { isFollowed, hasAsked, loss } = relationship;
  if (loss.following && loss.followers) return [[t('tieMutual'), 'warn']];
  const theirs = loss.followers ? 'tieFollower' : hasAsked && 'tieAsking';
  const own = isFollowed && (loss.following ? 'tieFollowed' : 'tieRequested');
  return ([own, theirs] as const).flatMap((key): Chip[] => (key ? [[t(key), 'warn']] : []));
}

export function chipsOf(row: SenderRow): Chip[] {
  const { relationship, isWaiting, isNeverBlock, profile } = row;
  const chips: (Chip | false | undefined)[] = [
    isWaiting && [t('senderWaiting')],
    relationship?.blocking && [t('popupBlocked'), 'good'],
    relationship?.domainBlocking && [t('senderServerBlocked'), 'good'],
    relationship?.muting && [t('senderMuted'), 'good'],
    // A server's block has ended the follows, or will.
    ...(relationship?.domainBlocking ? [] : tieChips(row)),
    isNeverBlock && [t('caution_neverBlock'), 'warn'],
    profile.movedTo !== undefined && [t('senderMoved')],
  ];
  return chips.filter((chip) => Array.isArray(chip));
}

/** Only the user's own post is quoted. */
export function threadText({ top, authorId, senders }: Thread, ownId: string): string {
  const people = plural('evidencePeople', senders);
  if (!top) return t(authorId === ownId ? 'threadOwnUnread' : 'threadUnread', { people });
  if (authorId !== ownId) return t('threadBy', { handle: bothSpellings(top.author.handle), people });
  const characters = Array.from(textOfPost(top).replace(/\s+/g, ' '));
  const excerpt = characters.slice(0, EXCERPT_LENGTH).join('') + (characters.length > EXCERPT_LENGTH ? '…' : '');
  return t('threadOwn', { excerpt, people });
}
