import type { BackupPart } from '../../store/backup-part.ts';
import { personId, personKey } from '../../store/evidence.ts';
import type { EvidenceRecord } from '../../store/evidence-records.ts';
import { addItems, type EvidenceWriting } from './records.ts';

function joined(own: EvidenceRecord, saved: EvidenceRecord): EvidenceRecord {
  const missing = saved.reports.filter(({ sentAt }) => !own.reports.some((report) => report.sentAt === sentAt));
  return {
    ...own,
    note: own.note || saved.note,
    savedAt: Math.max(own.savedAt, saved.savedAt),
    reports: [...own.reports, ...missing].sort((a, b) => a.sentAt - b.sentAt),
  };
}

/** Merges a backup's evidence. The limits on size do not hold here: they must never cost what was saved already. */
export async function restoreEvidence(tx: EvidenceWriting, part: BackupPart): Promise<void> {
  for (const saved of part.evidence ?? []) {
    const own = await tx.evidence.get(personKey(saved));
    // Its items come in later parts, and are counted then.
    await tx.evidence.put(own ? joined(own, saved) : { ...saved, counts: {}, size: 0 });
  }
  for (const items of Map.groupBy(part.evidenceItems ?? [], personId).values()) {
    const record = items[0] && (await tx.evidence.get(personKey(items[0])));
    if (record) await addItems(tx, record, items, Number.POSITIVE_INFINITY);
  }
}
