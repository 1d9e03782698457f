import { SEVERITIES, type Severity } from '../../blocks/model.ts';

/**
 * What a list says of a name. `blocked` is a suspension where the list sets it against a milder severity, and `listed`
 * is a block of any severity. A name set `aside` is watched, thanked or otherwise not blocked.
 */
export type Stance = Severity | 'blocked' | 'listed' | 'lifted' | 'allowed' | 'aside';

export interface Verdict {
  stance: Stance;
  rejectMedia?: true;
  rejectReports?: true;
}

/** The heading that decides what the rows under it mean. */
export interface Section {
  line: number;
  title: string;
  verdict?: Verdict;
  /** A comment, which most likely says nothing of severity. */
  isPassing?: boolean;
  /** It was not understood, and has the severity of the heading above it. */
  isInherited?: boolean;
}

export const LIFTED: Verdict = { stance: 'lifted' };
export const ALLOWED: Verdict = { stance: 'allowed' };
export const NO_MEDIA: Verdict = { stance: 'noop', rejectMedia: true };
export const NO_REPORTS: Verdict = { stance: 'noop', rejectReports: true };

/** The other languages' words are those of Mastodon's About and admin pages. */
const WORDS: [Verdict, string][] = [
  [
    { stance: 'suspend' },
    `suspend, suspends, suspended, suspension, suspensions, defederate, defederated, defederation, defed, reject,
    rejected, drop, full block, hard block, ban, bans, banned, gesperrt, sperren, suspendu, suspendre, suspendido, suspender, suspenso, sospeso,
    sospendi, opgeschort, opschorten, zawieszono, suspès, avstängd, jäädytetty, заблокирован, 停止, 停止中, 정지됨, 已封禁, 已停權`,
  ],
  [
    { stance: 'silence' },
    `silence, silences, silenced, limit, limits, limited, mute, mutes, muted, unlisted, sandbox, sandboxed, 🔇,
    stummgeschaltet, stummschaltung, limité, limiter, limitado, limitar, limitato, limita, beperkt, beperken,
    ograniczone, limitat, begränsat, rajoitettu, ограничивается, 制限, 제한됨, 已隐藏, 已受限`,
  ],
  [{ stance: 'noop' }, 'noop, no op, none'],
  [
    NO_MEDIA,
    `reject media, rejected media, media reject, media rejected, media block, media blocked, block media, media removal,
    media blocks, filtered media, media only, no media, nomedia`,
  ],
  [NO_REPORTS, 'reject reports, reports rejected, report removal, no reports'],
  [{ stance: 'blocked' }, 'block, blocks, blocked'],
  [{ stance: 'listed' }, 'active, enabled, current, listed, add, added, deny, denied, ⛔, 🚫'],
  [
    LIFTED,
    `unblock, unblocked, unsuspend, unsuspended, unsilenced, unlimited, unmute, unmuted, unbanned, refederated, lifted,
    remove, removed, removals, retracted, retraction, retractions, withdrawn, revoked, reverted, expired, inactive,
    disabled, resolved, fixed, cleared, delisted, reinstated, restored, pardoned, forgiven,
    not blocked, no longer blocked, entsperrt, débloqué, desbloqueado`,
  ],
  [
    ALLOWED,
    `allow, allows, allowed, allowlist, allow list, allowlisted, whitelist, white list, whitelisted, accept, accepted,
    trusted, friend, friends, friendly, safe, ok, federated, federating, exceptions, exempt, endorsed, allies,
    partners, neighbours, neighbors, good, good neighbours, good neighbors, like, love, federate with, federating with`,
  ],
  [
    { stance: 'aside' },
    `pending, proposed, considering, under review, under consideration, watch, watching, watched, watchlist, watch list,
    monitor, monitoring, monitored, candidates, draft, maybe, advisory, recommended`,
  ],
];
const BY_WORD = new Map(WORDS.flatMap(([verdict, words]) => words.split(/,\s+/).map((word) => [word, verdict])));
const MAX_LENGTH = 120;

export function isSeverity(stance: Stance | undefined): stance is Severity {
  return SEVERITIES.includes(stance as Severity);
}

export function isNoBlock(verdict: Verdict | undefined): boolean {
  return verdict?.stance === 'lifted' || verdict?.stance === 'allowed' || verdict?.stance === 'aside';
}

/** Text as lower-case words with single spaces. `isBlocked` and `is_blocked` both give "is blocked". */
export function wordsOf(text: string): string {
  const spaced = text.normalize('NFKC').replace(/(?<=\p{Ll}{2})(?=\p{Lu}\p{Ll})/gu, ' ');
  return (spaced.toLowerCase().match(/[\p{L}\p{M}]+/gu) ?? []).join(' ');
}

export function verdictOfWord(word: string): Verdict | undefined {
  return BY_WORD.get(word);
}

export function hasStance(verdicts: readonly Verdict[], stance: Stance): boolean {
  return verdicts.some((verdict) => verdict.stance === stance);
}

/** What a server does that applies all of these to one name. Any that is no block decides. */
export function strictest(verdicts: readonly Verdict[]): Verdict {
  const stance =
    (['suspend', 'blocked', 'silence', 'noop'] as const).find((each) => hasStance(verdicts, each)) ?? 'listed';
  return verdicts.find(isNoBlock) ?? Object.assign({}, ...verdicts, { stance });
}

/** What the parts of one phrase come to. "Suspended/silenced" is nothing certain. */
export function together(verdicts: readonly Verdict[]): Verdict | undefined {
  if (verdicts.length < 2) return verdicts[0];
  const verdict = strictest(verdicts);
  const isMixed =
    verdicts.some(({ stance }) => stance === 'silence' || stance === 'noop') && verdict.stance === 'blocked';
  return isMixed || (verdict.stance === 'suspend' && hasStance(verdicts, 'silence')) ? undefined : verdict;
}

/** A cell such as "Suspended", "silence/nomedia" or "Limited (2023)". Undefined unless every part of it is understood. */
export function readVerdict(cell: string): Verdict | undefined {
  if (cell.length > MAX_LENGTH) return undefined;
  // These are names, and a question is no verdict.
  if (/\p{L}[.@]\p{L}|\?/u.test(cell)) return undefined;
  const parts = cell.split(/[/,;+&()]| and | [-–—] /).map(wordsOf);
  const words = parts.some(Boolean) ? parts.filter(Boolean) : (cell.match(/\p{So}/gu) ?? []);
  const verdicts = words.flatMap((word) => BY_WORD.get(word) ?? []);
  return verdicts.length === words.length ? together(verdicts) : undefined;
}
