import { namesAccount } from '../../kinds/index.ts';
import { type Action, type Batch, isAgainst } from '../../store/actions.ts';
import type { Database } from '../../store/database.ts';
import { countItems, savesEvidence } from '../../store/evidence.ts';
import {
  type EvidenceRecord,
  type EvidenceSave,
  type Gap,
  ITEM_GROUPS,
  type PersonKey,
  type Source,
} from '../../store/evidence-records.ts';
import { rulesOf } from '../../store/origins.ts';
import { sizeOf, wholeBatch } from '../../store/queries.ts';
import { plural, t } from '../strings.ts';

/** What a batch has saved. `record` is all that is kept by now about its one account. */
export interface Saved {
  saves: EvidenceSave[];
  record?: EvidenceRecord;
  /** A web page is not told how much there is: from that, someone could tell which of their targets is looking. */
  isForWebPage?: boolean;
}

/** What a result says about evidence. */
export interface EvidenceNote {
  label: string;
  /** Absent if there is nothing to see. */
  route?: string;
  offersSignIn?: boolean;
}

/** It names them by id, since an address stays in the browser's history. */
export function routeAbout(screen: 'evidence' | 'report', { connectionId, accountId }: PersonKey): string {
  return `${screen}?${new URLSearchParams({ connection: connectionId, account: accountId })}`;
}

/** A domain that was picked among senders saves what all of them there sent. */
function isAboutMany(batch: Batch): boolean {
  return sizeOf(batch) > 1 || (rulesOf(batch).isGathered === true && !namesAccount(batch.kind));
}

export async function readSaved(db: Database, batch: Batch, lead: Action): Promise<Saved | undefined> {
  if (!savesEvidence(batch) || batch.counts.done === 0 || !isAgainst(lead.op)) return undefined;
  const saves = await db.getAll('evidenceSaves', wholeBatch(batch.id));
  const accountId = !isAboutMany(batch) && (saves[0]?.accountId ?? (namesAccount(lead.kind) && lead.remoteId));
  return { saves, record: accountId ? await db.get('evidence', [batch.connectionId, accountId]) : undefined };
}

export function formatCounts({ counts, reports }: EvidenceRecord): string {
  const items = ITEM_GROUPS.flatMap((group) => (counts[group] ? plural(`evidenceCount_${group}`, counts[group]) : []));
  return [...items, ...(reports.length > 0 ? [plural('evidenceCount_report', reports.length)] : [])].join(', ');
}

const formatSources = (sources: Source[]): string =>
  [...new Set(sources)].map((source) => t(`evidenceSource_${source}`)).join(', ');

/** What is kept, without how much. */
export function partsLine({ counts }: EvidenceRecord): string {
  const held: [Source, number | undefined][] = [
    ['posts', counts.post ?? counts.privatePost],
    ['notifications', counts.notification],
    ['conversations', counts.context],
    ['profile', counts.profile],
  ];
  return t('evidenceKeptParts', { parts: formatSources(held.flatMap(([source, count]) => (count ? source : []))) });
}

/** What these saves have missed, and why. */
export function gapLines(saves: EvidenceSave[]): string[] {
  const gaps = saves.flatMap((save) =>
    (Object.entries(save.gaps) as [Source, Gap | undefined][]).flatMap(([source, gap]) =>
      // Their own posts are read only in case a notification was missed.
      gap && (source !== 'posts' || save.gaps.notifications) ? { source, gap } : [],
    ),
  );
  const lines = Array.from(
    Map.groupBy(gaps, ({ gap }) => gap),
    ([gap, all]) => t(`evidenceGap_${gap}`, { parts: formatSources(all.map(({ source }) => source)) }),
  );
  const unstored = new Set(saves.flatMap((save) => (save.unstored ? t(`evidenceUnstored_${save.unstored}`) : [])));
  return [...lines, ...(saves.some(({ offersSignIn }) => offersSignIn) ? [t('evidenceSignInOffer')] : []), ...unstored];
}

/** Undefined if nothing is kept. */
function keptLabel(batch: Batch, { saves, record, isForWebPage }: Saved): string | undefined {
  if (isAboutMany(batch)) {
    const people = saves.filter(({ hasFound }) => hasFound).length;
    return people > 0 ? plural('evidenceKeptPeople', people) : undefined;
  }
  if (!record || countItems(record) === 0) return undefined;
  if (!namesAccount(batch.kind)) return saves[0]?.postId && t('evidenceKeptPost');
  if (isForWebPage) return partsLine(record);
  const { post = 0, privatePost = 0 } = record.counts;
  const count = countItems(record);
  return plural(count === post + privatePost ? 'evidenceKeptPosts' : 'evidenceKeptItems', count);
}

export function tellSaved(batch: Batch, saved: Saved): { evidence?: EvidenceNote; lines: string[] } {
  const { saves, record } = saved;
  const lines = gapLines(saves);
  const offersSignIn = saves.some((save) => save.offersSignIn);
  const kept = keptLabel(batch, saved);
  const isLooking = saves.some(({ rest }) => rest?.tries === 0);
  const none = t(isLooking ? 'evidenceLooking' : lines.length > 0 ? 'evidenceNotSaved' : 'evidenceNone');
  if (saves.length > 0 && batch.isPrivate) lines.push(t('evidencePrivateWindow'));
  if (kept)
    return {
      evidence: { label: kept, route: record ? routeAbout('evidence', record) : 'evidence', offersSignIn },
      lines,
    };
  return { evidence: saves.length > 0 ? { label: none, offersSignIn } : undefined, lines };
}
