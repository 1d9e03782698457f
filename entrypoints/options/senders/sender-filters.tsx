import type { VNode } from 'preact';
import { useMemo } from 'preact/hooks';
import { CONTACT_TYPES } from '../../../lib/blocks/senders.ts';
import { bothSpellings } from '../../../lib/blocks/unicode.ts';
import { AGES, countByServer, type SenderQuery, SORTS, STATUSES, TIES } from '../../../lib/features/senders/query.ts';
import { threadText } from '../../../lib/features/senders/row-words.ts';
import type { SenderRow } from '../../../lib/features/senders/rows.ts';
import type { Thread } from '../../../lib/features/senders/threads.ts';
import { type StringKey, t } from '../../../lib/ui/strings.ts';
import { SelectField, TextField } from '../parts/controls.tsx';

const MOST_OPTIONS = 50;

type Option = readonly [value: string, label: string];

const keysOf = <Table extends object>(table: Table): (keyof Table)[] => Object.keys(table) as (keyof Table)[];

interface Props {
  rows: SenderRow[];
  /** Absent where all the rows are of one thread. */
  threads?: Thread[];
  ownId: string;
  query: SenderQuery;
  onChange(change: Partial<SenderQuery>): void;
}

export function SenderFilters({ rows, threads, ownId, query, onChange }: Props): VNode {
  const options = useMemo(() => {
    const present = new Set(
      rows.flatMap(({ contacts }) => contacts.flatMap((one) => [one.type, one.isFiltered && 'filtered'])),
    );
    return {
      types: [...CONTACT_TYPES, 'filtered' as const]
        .filter((type) => present.has(type) || type === query.type)
        .map((type): Option => [type, t(`contact_${type}`)]),
      servers: countByServer(rows)
        .slice(0, MOST_OPTIONS)
        .map(([domain, count]): Option => [domain, t('filterCounted', { name: bothSpellings(domain), count })]),
      threads: threads?.slice(0, MOST_OPTIONS).map((thread): Option => [thread.id, threadText(thread, ownId)]),
    };
  }, [rows, threads, query.type]);

  function select(name: keyof SenderQuery, label: StringKey, offered: Option[], none: StringKey = 'filterAny'): VNode {
    const value = query[name];
    // A choice must stay in sight for as long as it narrows the rows.
    const gone: Option[] = value && !offered.some(([one]) => one === value) ? [[value, t('filterEarlier')]] : [];
    const all: Option[] = [['', t(none)], ...offered, ...gone];
    return (
      <SelectField label={t(label)} value={value} options={all} onChange={(chosen) => onChange({ [name]: chosen })} />
    );
  }

  return (
    <fieldset class="sender-filters">
      <legend class="unseen">{t('listFilter')}</legend>
      <div class="sender-words">
        <TextField
          type="search"
          label={t('filterWords')}
          hint={t('filterWordsHint')}
          value={query.words}
          onInput={(words) => onChange({ words })}
        />
      </div>
      {options.threads && select('thread', 'filterThread', options.threads)}
      {select('type', 'filterType', options.types)}
      {select(
        'age',
        'filterAge',
        keysOf(AGES).map((age) => [age, t(`age_${age}`)]),
      )}
      {select(
        'tie',
        'filterTie',
        keysOf(TIES).map((tie) => [tie, t(`tie_${tie}`)]),
      )}
      {select('server', 'filterServer', options.servers)}
      {select(
        'status',
        'filterStatus',
        keysOf(STATUSES).map((status) => [status, t(`status_${status}`)]),
      )}
      <TextField
        type="search"
        label={t('search')}
        placeholder={t('filterSearchHint')}
        value={query.search}
        onInput={(search) => onChange({ search })}
      />
      {select(
        'sort',
        'filterSort',
        keysOf(SORTS).map((sort) => [sort, t(`sort_${sort}`)]),
        'sortAsFound',
      )}
    </fieldset>
  );
}
