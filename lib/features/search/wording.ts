import { serverOf } from '../../api/servers.ts';
import { isAddress } from '../../blocks/handle.ts';
import { bothSpellings } from '../../blocks/unicode.ts';
import { KIND_RULES } from '../../kinds/index.ts';
import { listName } from '../../store/subscriptions.ts';
import { connectionLabel, formatCaveat, formatDateTime, worded } from '../../ui/format.ts';
import { undoneLines } from '../../ui/notice/loss-lines.ts';
import { endingLine } from '../../ui/notice/present.ts';
import { plural, t } from '../../ui/strings.ts';
import type { Answer } from './answer.ts';
import { applies, type Finding, isInForce } from './findings.ts';

function joined(names: Iterable<string>): string {
  return new Intl.ListFormat(t('language')).format(new Set(names));
}

/** The answer in a sentence or three. `matches` is how many other rows have its words. */
export function verdictOf(answer: Answer, matches: number, isLoaded: boolean, now: number): string[] {
  const { searched, findings, listGaps } = answer;
  if (searched.length === 0) {
    if (!isLoaded) return [t('findReading', { count: matches })];
    if (matches > 0) return [plural('findWords', matches)];
    return [t(listGaps.length > 0 ? 'findNoWordsKnown' : 'findNoWords')];
  }
  const applying = findings.filter((one) => applies(one, now)).length;
  const waiting = findings.filter(({ open, relation }) => open && relation !== 'parentOnly').length;
  const isSure = listGaps.length === 0 && searched.every(({ subject }) => subject.unsure !== 'author');
  const isOnlyListed = applying === 0 && findings.some(({ block, listings }) => !block && listings.length > 0);
  return [
    applying > 0 ? plural('findApplying', applying) : t(isSure ? 'findNothing' : 'findNothingKnown'),
    ...(waiting > 0 ? [plural('findWaiting', waiting)] : []),
    ...(isOnlyListed ? [t('findOnlyListed')] : []),
    ...(matches > 0 ? [plural('findMentions', matches)] : []),
  ];
}

/** What the text was taken for. */
export function readingOf({ searched }: Answer): string {
  const readings = searched.flatMap(({ kind, subject }) => {
    const { nameType } = KIND_RULES[kind];
    const name = subject.names[nameType];
    return name && !isAddress(name) ? t(`findAs_${nameType}`, { name: bothSpellings(name) }) : [];
  });
  return readings.length > 0 ? t('findReadAs', { readings: joined(readings) }) : t('findWholeName');
}

/** Lists that fall short in the same way on one connection share a line. */
export function gapLines({ listGaps, subscriptionGaps }: Answer): string[] {
  const alike = Map.groupBy(listGaps, ({ connection, why }) => `${why} ${connection.id}`);
  return [
    ...[...alike.values()].flatMap(([gap, ...others]) => {
      if (!gap) return [];
      const gaps = [gap, ...others];
      return t(`findGap_${gap.why}`, {
        handle: connectionLabel(gap.connection),
        lists: joined(gaps.map(({ kind }) => t(`title_${kind}`))),
        time: formatDateTime(Math.min(...gaps.map(({ readAt = 0 }) => readAt))),
      });
    }),
    ...subscriptionGaps.map(({ subscription, readAt }) =>
      readAt === undefined
        ? t('findListUnread', { name: listName(subscription) })
        : t('findListOld', { name: listName(subscription), time: formatDateTime(readAt) }),
    ),
  ];
}

/** What only a server could tell. */
export function limitLines({ searched }: Answer): string[] {
  const lines = searched.flatMap(({ connection, kind, subject: { unsure } }) => {
    const { nameType, coversMailHosts } = KIND_RULES[kind];
    const isByWebHost = nameType === 'server' && serverOf(connection).matchesWebHost;
    return [
      unsure && t(`findUnsure_${unsure}`),
      coversMailHosts && t('findMailHosts'),
      isByWebHost && formatCaveat(connection, kind),
    ];
  });
  return [...new Set(lines.flatMap((line) => line || []))];
}

/** Why a finding does, or does not, do what its heading suggests. */
export function explanationOf(finding: Finding, now: number): string[] {
  const { relation, overriddenBy, connection, kind, block, ended, open, listings, liftedAt, target } = finding;
  const name = bothSpellings(target);
  if (!block) {
    if (open) return [t('findNotYet')];
    const lifted = liftedAt && listings.length > 0 ? [t('findLifted', { time: formatDateTime(liftedAt) })] : [];
    if (!ended) return [t('findListedOnly', { name }), ...lifted];
    const losses = ended.isFollowedAgain ? [] : undoneLines(ended, connection);
    return [t(worded(kind, 'nowEnded')), endingLine(ended), ...losses, ...lifted];
  }
  if (!isInForce(finding, now)) return [t('findEnded')];
  if (overriddenBy) return [t('findOverridden', { name: bothSpellings(overriddenBy) })];
  if (relation === 'parentOnly') return [t('findParentOnly', { name })];
  return [
    ...(block.isSuspended ? [t('findSuspended')] : []),
    ...(relation === 'parent' ? [t('findParent', { name })] : []),
    ...(block.fields.severity === 'noop' ? [t('findNoSeverity')] : []),
  ];
}
