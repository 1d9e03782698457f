import type { VNode } from 'preact';
import { useMemo, useState } from 'preact/hooks';
import { wordsOf } from '../../../lib/features/block-lists/words.ts';
import { findMatches, readIndex } from '../../../lib/features/evidence/search.ts';
import type { AppState } from '../../../lib/store/app-state.ts';
import { personId } from '../../../lib/store/evidence.ts';
import type { EvidenceRecord, PersonKey } from '../../../lib/store/evidence-records.ts';
import { useAim, useHeld } from '../../../lib/ui/aim.ts';
import { keepPlaces } from '../../../lib/ui/places.ts';
import { aboutEvidence, useStored } from '../../../lib/ui/stored.ts';
import { plural, type StringKey, t } from '../../../lib/ui/strings.ts';
import { TextField } from '../parts/controls.tsx';
import { Pending } from '../parts/pending.tsx';
import { ScreenHeading } from '../parts/screen.tsx';
import { PersonCard } from './person-card.tsx';
import { RecordActions } from './record-actions.tsx';
import { SavingCard, SignInCards } from './saving-card.tsx';
import { useEvidenceRecords } from './use-records.ts';
import './evidence.css';

const PAGE = 10;

/** The latest first. Under the pointer they keep their order, whoever is saved meanwhile. */
function useOrder(records: EvidenceRecord[], isAimedAt: boolean): EvidenceRecord[] {
  const latest = useMemo(() => records.toSorted((a, b) => b.savedAt - a.savedAt), [records]);
  const held = useHeld(latest, isAimedAt);
  return useMemo(() => {
    const present = new Set(latest);
    return keepPlaces(held, latest, personId, (gone) => gone).filter((record) => present.has(record));
  }, [held, latest]);
}

/** With `person`, it shows only theirs. */
export function EvidenceScreen({ app, person }: { app: AppState; person?: PersonKey }): VNode {
  const { db, settings } = app;
  const [search, setSearch] = useState('');
  const [limit, setLimit] = useState(PAGE);
  const [selected, setSelected] = useState<string[]>([]);
  const { isAimedAt, listeners } = useAim();
  const { status, records: all } = useEvidenceRecords(db);
  const records = useOrder(all, isAimedAt).filter((record) => !person || personId(record) === personId(person));
  const words = wordsOf(search);
  const isSearching = words.length > 0;
  const index = useStored(async () => (isSearching ? readIndex(db) : new Map()), [isSearching], {
    when: aboutEvidence,
  });
  const matches = findMatches(records, index.value ?? new Map(), words);
  const chosen = records.filter((record) => selected.includes(personId(record)));
  const isReading = isSearching && index.status === 'loading';

  function whyNone(): StringKey {
    if (isReading) return 'historySearching';
    if (records.length > 0) return 'evidenceNoMatch';
    return person ? 'evidenceOfOneGone' : settings.skipsEvidence ? 'evidenceEmptyOff' : 'evidenceEmpty';
  }

  function select(record: EvidenceRecord, isSelected: boolean): void {
    setSelected(isSelected ? [...selected, personId(record)] : selected.filter((id) => id !== personId(record)));
  }

  return (
    <div class="stack narrow">
      <ScreenHeading title={t('evidenceTitle')} intro={t('evidenceIntro')} />
      <SignInCards app={app} />
      {status === 'loading' && <Pending />}
      <div class="row flags">
        <TextField isInline type="search" label={t('search')} value={search} onInput={setSearch} />
        {person && <a href="#/evidence">{t('evidenceShowEveryone')}</a>}
        {records.length > 1 && (
          <button type="button" onClick={() => setSelected(matches.map(({ record }) => personId(record)))}>
            {t('evidenceSelectAll')}
          </button>
        )}
      </div>
      {chosen.length > 0 && (
        <div class="card selection-bar evidence-selection">
          <RecordActions db={db} records={chosen}>
            <strong role="status">{t('evidenceSelected', { people: plural('evidencePeople', chosen.length) })}</strong>
            <button type="button" class="link" onClick={() => setSelected([])}>
              {t('evidenceSelectNone')}
            </button>
          </RecordActions>
        </div>
      )}
      {records.length > 0 && <p class="hint">{t('evidenceExportHint')}</p>}
      <div class="stack" {...listeners}>
        {matches.slice(0, limit).map((match) => (
          <PersonCard
            key={personId(match.record)}
            app={app}
            {...match}
            selection={
              records.length > 1
                ? { isSelected: chosen.includes(match.record), onChange: (on) => select(match.record, on) }
                : undefined
            }
          />
        ))}
        {status === 'ready' && (matches.length === 0 || isReading) && (
          <p class="card empty" role="status">
            {t(whyNone())}
          </p>
        )}
        {matches.length > limit && (
          <button type="button" class="show-more" onClick={() => setLimit(limit + PAGE)}>
            {t('showMore')}
          </button>
        )}
        <SavingCard app={app} records={all} />
      </div>
    </div>
  );
}
