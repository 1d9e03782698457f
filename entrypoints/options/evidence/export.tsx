import { render, type VNode } from 'preact';
import { type Exported, exportJson } from '../../../lib/features/evidence/export-json.ts';
import type { Database } from '../../../lib/store/database.ts';
import { readItems } from '../../../lib/store/evidence.ts';
import type { EvidenceRecord } from '../../../lib/store/evidence-records.ts';
import { formatCounts } from '../../../lib/ui/notice/evidence.ts';
import { plural, t } from '../../../lib/ui/strings.ts';
import { saveFile } from '../import/files.tsx';
import { type Fact, Facts } from '../parts/facts.tsx';
import styles from './export.css?inline';
import { ItemDetails, itemRemarks, itemTitle, ReportDetails } from './item-details.tsx';

export type ExportFormat = 'html' | 'json';

const TERMS = ['copyTermMastodon', 'copyTermVisibility', 'copyTermReactions', 'copyTermMedia'] as const;

/** Its reader may be anywhere. */
const inUtc = (time: number): string =>
  new Date(time).toLocaleString(undefined, { dateStyle: 'long', timeStyle: 'long', timeZone: 'UTC' });

export function namesOf(records: EvidenceRecord[]): string {
  return records.length === 1 && records[0] ? records[0].handle : plural('evidencePeople', records.length);
}

function Person({ record, items }: Exported): VNode {
  const facts: Fact[] = [
    ['copyAccountId', record.accountId],
    ['copyUser', record.ownHandle],
    ['copyServer', record.baseUrl],
    ['copyHolds', formatCounts(record)],
    ['copyNote', record.note],
  ];
  return (
    <section class="person">
      <h2>{record.handle}</h2>
      <Facts facts={facts} />
      {items.map((item, index) => (
        <article key={index}>
          <h3>{`${index + 1}. ${itemTitle(item, inUtc)}`}</h3>
          <p class="hint">{itemRemarks(item, inUtc)}</p>
          <ItemDetails record={record} item={item} formatTime={inUtc} />
        </article>
      ))}
      {record.reports.map((report) => (
        <article key={report.sentAt}>
          <h3>{t('copyReport')}</h3>
          <p>{t(report.isConfirmed ? 'reportConfirmed' : 'reportUnconfirmed', { time: inUtc(report.sentAt) })}</p>
          <ReportDetails report={report} />
        </article>
      ))}
    </section>
  );
}

/** Drawn as elements and then written out, so that no text can become markup. */
function exportHtml(people: Exported[], now: number): Blob {
  const title = t('copyTitle', { who: namesOf(people.map(({ record }) => record)) });
  const { documentElement: root, head, body } = document.implementation.createHTMLDocument();
  root.lang = t('language');
  render(
    <>
      <meta charset="utf-8" />
      <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'" />
      <meta name="viewport" content="width=device-width" />
      <title>{title}</title>
      <style>{styles}</style>
    </>,
    head,
  );
  render(
    <main>
      <h1>{title}</h1>
      <p>{t('copyMade', { time: inUtc(now) })}</p>
      <p class="caution">{t('copyNoProof')}</p>
      <h2>{t('copyTermsTitle')}</h2>
      {TERMS.map((term) => (
        <p key={term}>{t(term)}</p>
      ))}
      {people.map((person, index) => (
        <Person key={index} {...person} />
      ))}
    </main>,
    body,
  );
  return new Blob(['<!doctype html>\n', root.outerHTML, '\n'], { type: 'text/html' });
}

/** Has the browser save these people's evidence as one file, and gives its name. */
export async function exportEvidence(db: Database, records: EvidenceRecord[], format: ExportFormat): Promise<string> {
  const people: Exported[] = [];
  for (const record of records) people.push({ record, items: (await readItems(db, record)).reverse() });
  const now = Date.now();
  const who =
    records.length === 1
      ? `-${namesOf(records)
          .replace(/[^\w.-]+/g, '-')
          .slice(0, 80)}`
      : '';
  const name = `palisade-evidence${who}-${new Date(now).toISOString().slice(0, 10)}.${format}`;
  saveFile(format === 'html' ? exportHtml(people, now) : exportJson(people, t('copyNoProof'), now), name);
  return name;
}
