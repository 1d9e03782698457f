import type { VNode } from 'preact';
import { isAddress } from '../../../lib/blocks/handle.ts';
import { bothSpellings } from '../../../lib/blocks/unicode.ts';
import { applies, type Finding, readListingsOf } from '../../../lib/features/search/findings.ts';
import { explanationOf } from '../../../lib/features/search/wording.ts';
import { hasSeverity } from '../../../lib/kinds/index.ts';
import type { Database } from '../../../lib/store/database.ts';
import { isExpiryInDoubt } from '../../../lib/store/notes.ts';
import { connectionLabel, fieldPhrases, formatDateTime, suspendedLabel } from '../../../lib/ui/format.ts';
import { titleOf } from '../../../lib/ui/notice/lines.ts';
import { expiryLine } from '../../../lib/ui/notice/present.ts';
import { aboutSubscriptions, useStored } from '../../../lib/ui/stored.ts';
import { t } from '../../../lib/ui/strings.ts';
import { KIND_VIEWS } from '../kinds/index.ts';
import { blockedAt, dateTitleOf, madeFrom } from '../list/columns.tsx';
import { type Fact, Facts, sourceLink } from '../parts/facts.tsx';
import { routeToRow } from '../route.ts';
import { listingText } from '../subscriptions/listings.tsx';
import { EndedActions } from './ended-actions.tsx';

/** A sure expiry needs only its date. */
function expiryFact(note: Finding['note']): string | undefined {
  return note?.expiresAt && !isExpiryInDoubt(note) ? formatDateTime(note.expiresAt) : expiryLine(note);
}

function factsOf({ connection, kind, ended, block = ended?.block, note = ended, listings }: Finding): Fact[] {
  const listedBy: Fact = ['listedBy', listings.map(listingText).join('\n')];
  const on: Fact = ['listConnection', connectionLabel(connection)];
  if (!block) return [on, listedBy];
  const { severity, publicComment, privateComment, ...options } = block.fields;
  const time = blockedAt({ block, note });
  return [
    ['detailName', block.displayName],
    ['field_severity', hasSeverity(kind) ? t(severity ? `severity_${severity}` : 'severityUnknown') : undefined],
    ['findCovers', ended ? undefined : t(`findReach_${kind}`)],
    ['findSettings', fieldPhrases(options).join(', ')],
    on,
    [dateTitleOf(kind), time ? formatDateTime(time) : t('findDateUnknown')],
    ['findEndedAt', ended && formatDateTime(ended.endedAt)],
    ['findExpires', ended ? undefined : expiryFact(note)],
    ['columnNote', note?.reason],
    ['field_publicComment', publicComment],
    ['field_privateComment', privateComment],
    ['detailSource', sourceLink(note?.sourceUrl)],
    ['detailList', madeFrom(note)],
    listedBy,
  ];
}

interface Props {
  db: Database;
  finding: Finding;
  now: number;
}

export function FindingCard({ db, finding, now }: Props): VNode {
  const { connection, kind, target, block, ended, open, listings } = finding;
  const title = t(`title_${kind}`);
  const name = isAddress(target) ? target : bothSpellings(target);
  const explanation = explanationOf(finding, now).join(' ');
  return (
    <li class="card stack finding" data-applies={applies(finding, now)}>
      <h3>
        {name} <span class="chip">{title}</span>
        {block?.isSuspended && (
          <>
            {' '}
            <span class="chip warn">{suspendedLabel(kind)}</span>
          </>
        )}
      </h3>
      {open && (
        <p class="caution">{open.state === 'asking' ? t('findAsking', { question: titleOf(open) }) : titleOf(open)}</p>
      )}
      {explanation && <p>{explanation}</p>}
      <Facts facts={factsOf(finding)} />
      {ended && <EndedActions db={db} finding={finding} />}
      {(block || open || listings.length > 0) && (
        <p>
          {block || open ? (
            <a
              href={routeToRow(KIND_VIEWS[kind].route, { connectionId: connection.id, target })}
              aria-description={name}
            >
              {t('findShowRow', { list: title })}
            </a>
          ) : (
            <a href="#/subscriptions">{t('findShowSubscriptions')}</a>
          )}
        </p>
      )}
    </li>
  );
}

/** A row found by its words. The lists that name it are read only once it is drawn. */
export function TextMatchCard({ db, finding, now }: Props): VNode {
  const { connection, kind, target } = finding;
  const { value: read } = useStored(
    () => readListingsOf(db, { connectionId: connection.id, kind }, [target]),
    [connection.id, kind, target],
    { when: aboutSubscriptions },
  );
  return <FindingCard db={db} finding={{ ...finding, listings: read?.get(target) ?? [] }} now={now} />;
}
