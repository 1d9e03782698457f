import type { Connection } from '../../blocks/connection.ts';
import { Failure } from '../../blocks/problem.ts';
import type { Filing, SentReport } from '../../blocks/report.ts';
import type { Context } from '../../engine/context.ts';
import type { Action } from '../../store/actions.ts';
import { write } from '../../store/database.ts';
import { putRecord, recordFor } from '../evidence/records.ts';

// What a report said is kept with the evidence. The block or mute that it followed, if any, says only when it left.

export interface ReportSubject {
  connectionId: string;
  account: { id: string; handle: string };
  /** As it was before this report. */
  action?: Action;
}

/** Stores that a report is leaving, unless another has left since the one at `after`. */
export async function storeLeaving(
  context: Context,
  connection: Connection,
  { account, action }: ReportSubject,
  report: Omit<SentReport, keyof Filing>,
  after: number | undefined,
): Promise<SentReport> {
  const sent = await write(context.db, ['actions', 'evidence', 'evidenceItems'], async (tx) => {
    const [record, stored] = await Promise.all([
      recordFor(tx, connection, account),
      action && tx.actions.get(action.id),
    ]);
    const last = record.reports.at(-1)?.sentAt;
    if (action ? !stored || stored.filing?.sentAt !== after : last !== after) throw new Failure('reportedAlready');
    const sentAt = Math.max(context.now(), (after ?? 0) + 1, (last ?? 0) + 1);
    const leaving = { ...report, sentAt };
    if (stored) await tx.actions.put({ ...stored, filing: { sentAt } });
    await putRecord(tx, { ...record, savedAt: record.savedAt || sentAt, reports: [...record.reports, leaving] });
    return leaving;
  });
  context.announce({ about: 'queue' });
  context.announce({ about: 'evidence' });
  return sent;
}

/** A report that was refused has not been made, and is forgotten. */
export async function storeAnswer(
  context: Context,
  { connectionId, account, action }: ReportSubject,
  sent: SentReport,
  answer: 'taken' | 'refused',
): Promise<void> {
  const { sentAt } = sent;
  const filing = answer === 'taken' ? { sentAt, isConfirmed: true } : undefined;
  await write(context.db, ['actions', 'evidence', 'evidenceItems'], async (tx) => {
    const [record, stored] = await Promise.all([
      tx.evidence.get([connectionId, account.id]),
      action && tx.actions.get(action.id),
    ]);
    if (stored?.filing?.sentAt === sentAt) await tx.actions.put({ ...stored, filing: filing ?? action?.filing });
    const reports = record?.reports.flatMap((one) =>
      one.sentAt !== sentAt ? one : filing ? { ...one, ...filing } : [],
    );
    if (record && reports) await putRecord(tx, { ...record, reports });
  });
  context.announce({ about: 'queue' });
  context.announce({ about: 'evidence' });
}
