import { render, type VNode } from 'preact';
import { type Exported, type ExportWriter, jsonWriter } from '../../../lib/features/evidence/export-json.ts';
import type { Database } from '../../../lib/store/database.ts';
import { readItems } from '../../../lib/store/evidence.ts';
import type { EvidenceRecord } from '../../../lib/store/evidence-records.ts';
import { formatCounts } from '../../../lib/ui/notice/evidence.ts';
import { filingLine } from '../../../lib/ui/notice/lines.ts';
import { plural, t } from '../../../lib/ui/strings.ts';
import { saveFile } from '../import/files.tsx';
import { type Fact, Facts } from '../parts/facts.tsx';
import styles from './export.css?inline';
import { ItemDetails, itemRemarks, itemTitle, ReportDetails } from './item-details.tsx';

export type ExportFormat = 'html' | 'json';

const TERMS = [
  'evidenceFileTermMastodon',
  'evidenceFileTermVisibility',
  'evidenceFileTermReactions',
  'evidenceFileTermMedia',
] as const;

export function namesOf(records: EvidenceRecord[]): string {
  return records.length === 1 && records[0] ? records[0].handle : plural('evidencePeople', records.length);
}

function Person({ record, items, inUtc }: Exported & { inUtc(time: number): string }): VNode {
  const facts: Fact[] = [
    ['evidenceFileAccountId', record.accountId],
    ['evidenceFileUser', record.ownHandle],
    ['evidenceFileServer', record.baseUrl],
    ['evidenceFileHolds', formatCounts(record)],
    ['evidenceFileNote', record.note],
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
          <h3>{t('evidenceFileReport')}</h3>
          <p>{filingLine(report, inUtc)}</p>
          <ReportDetails report={report} />
        </article>
      ))}
    </section>
  );
}

/** Drawn as elements, in a document that is not shown, and then written out. So no text can become markup. */
function markupOf(content: VNode): string {
  const { body } = document.implementation.createHTMLDocument();
  render(content, body);
  return body.innerHTML;
}

function htmlWriter(who: string, now: number): ExportWriter {
  // Its reader may be anywhere.
  const { format: inUtc } = new Intl.DateTimeFormat(undefined, {
    dateStyle: 'long',
    timeStyle: 'long',
    timeZone: 'UTC',
  });
  const title = t('evidenceFileTitle', { who });
  const head = markupOf(
    <>
      <meta charset="utf-8" />
      <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'" />
      <meta name="viewport" content="width=device-width" />
      <title>{title}</title>
      <style>{styles}</style>
    </>,
  );
  const intro = markupOf(
    <>
      <h1>{title}</h1>
      <p>{t('evidenceFileMade', { time: inUtc(now) })}</p>
      <p class="caution">{t('evidenceFileNoProof')}</p>
      <h2>{t('evidenceFileTermsTitle')}</h2>
      {TERMS.map((term) => (
        <p key={term}>{t(term)}</p>
      ))}
    </>,
  );
  return {
    type: 'text/html',
    start: `<!doctype html>\n<html lang="${t('language')}">\n<head>${head}</head>\n<body><main>${intro}\n`,
    person: (person) => `${markupOf(<Person {...person} inUtc={inUtc} />)}\n`,
    end: '</main></body></html>\n',
  };
}

/** Has the browser save these people's evidence as one file, and gives its name. */
export async function exportEvidence(db: Database, records: EvidenceRecord[], format: ExportFormat): Promise<string> {
  const [who, now] = [namesOf(records), Date.now()];
  const { type, start, person, end } =
    format === 'html' ? htmlWriter(who, now) : jsonWriter(t('evidenceFileNoProof'), now);
  const people: Blob[] = [];
  for (const record of records) {
    const items = (await readItems(db, record)).reverse();
    people.push(new Blob([person({ record, items }, people.length === 0)]));
  }
  const about = records.length === 1 ? `-${who.replace(/[^\w.-]+/g, '-').slice(0, 80)}` : '';
  const name = `palisade-evidence${about}-${new Date(now).toISOString().slice(0, 10)}.${format}`;
  saveFile(new Blob([start, ...people, end], { type }), name);
  return name;
}
