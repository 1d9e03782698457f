import type { VNode } from 'preact';
import { domainOfHandle } from '../../../lib/blocks/handle.ts';
import type { Answer } from '../../../lib/features/search/answer.ts';
import { personId } from '../../../lib/store/evidence.ts';
import type { EvidenceRecord } from '../../../lib/store/evidence-records.ts';
import { formatCounts, routeAbout } from '../../../lib/ui/notice/evidence.ts';
import { t } from '../../../lib/ui/strings.ts';

const SHOWN = 5;

function isSought({ handle }: EvidenceRecord, { text, searched }: Answer): boolean {
  if (searched.length === 0) return handle.includes(text.toLowerCase().replace(/^@/, ''));
  return searched.some(({ subject: { names } }) =>
    names.account ? names.account === handle : names.server === domainOfHandle(handle),
  );
}

/** The evidence about whom a search names, be they blocked or not. */
export function EvidenceLinks({ records, answer }: { records: EvidenceRecord[]; answer: Answer }): VNode | null {
  const found = records.filter((record) => isSought(record, answer));
  if (found.length === 0) return null;
  return (
    <section class="stack">
      <h2>{t('evidenceTitle')}</h2>
      <ul class="stack plain-list">
        {found.slice(0, SHOWN).map((record) => (
          <li key={personId(record)} class="card">
            <a href={`#/${routeAbout('evidence', record)}`}>{t('findEvidence', { handle: record.handle })}</a>
            <p class="hint">{formatCounts(record)}</p>
          </li>
        ))}
        {found.length > SHOWN && (
          <li>
            <a href="#/evidence">{t('findEvidenceMore')}</a>
          </li>
        )}
      </ul>
    </section>
  );
}
