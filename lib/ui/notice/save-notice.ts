import type { Database } from '../../store/database.ts';
import type { EvidenceRecord, EvidenceSave } from '../../store/evidence-records.ts';
import { formatProblem, formatTarget } from '../format.ts';
import { t } from '../strings.ts';
import { formatCounts, gapLines, partsLine, routeAbout } from './evidence.ts';
import type { Notice } from './notice.ts';

/** How a save without a block stands. A press may have gone to several connections. */
export async function readSaveNotice(
  db: Database,
  saveIds: string[],
  shownIn: 'extension' | 'webPage' = 'extension',
): Promise<Notice | undefined> {
  const saves = (await Promise.all(saveIds.map((id) => db.get('evidenceSaves', id)))).filter(
    (one) => one !== undefined,
  );
  if (saves.length === 0) return undefined;
  if (saves.some(({ rest }) => rest?.tries === 0))
    return { tone: 'waiting', title: t('evidenceSaving'), lines: [], buttons: [] };

  const recordOf = ({
    hasFound,
    connectionId,
    accountId = '',
  }: EvidenceSave): Promise<EvidenceRecord | undefined> | undefined =>
    hasFound ? db.get('evidence', [connectionId, accountId]) : undefined;
  const records = (await Promise.all(saves.map(recordOf))).filter((one) => one !== undefined);
  const problems = saves.flatMap(({ problem }) => (problem ? formatProblem(problem) : []));
  const lines = [
    ...new Set(problems),
    ...gapLines(saves),
    ...(saves.some(({ rest }) => rest) ? [t('evidenceWillRetry')] : []),
  ];
  const offersSignIn = saves.some((save) => save.offersSignIn);
  const [record, another] = records;
  if (!record) return { tone: 'problem', title: t('evidenceNotSaved'), lines, buttons: [] };

  // The popup's card says who it is and whether they are blocked, and has little room.
  const isToast = shownIn === 'webPage';
  const kept = records.map((one) => (isToast ? partsLine(one) : t('evidenceKeptParts', { parts: formatCounts(one) })));
  return {
    tone: 'done',
    title: isToast ? t('evidenceSavedAbout', { target: formatTarget('account', record.handle) }) : t('evidenceSaved'),
    lines: [...new Set(kept), ...lines, ...(isToast ? [t('evidenceNobodyBlocked')] : [])],
    buttons: [],
    evidence: {
      label: t('controlEvidence'),
      route: another ? 'evidence' : routeAbout('evidence', record),
      offersSignIn,
    },
  };
}
