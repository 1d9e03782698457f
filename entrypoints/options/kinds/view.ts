import type { ComponentChildren, ComponentType } from 'preact';
import type { Connection } from '../../../lib/blocks/connection.ts';
import type { Entry } from '../../../lib/features/block-lists/entries.ts';
import type { Row, RowIndex } from '../../../lib/features/block-lists/rows.ts';
import type { Database } from '../../../lib/store/database.ts';
import type { Settings } from '../../../lib/store/records.ts';
import type { ChosenFields } from '../../../lib/ui/mute-spans.ts';
import type { StringKey } from '../../../lib/ui/strings.ts';

export interface Column {
  id: string;
  title: StringKey;
  /** In pixels. Free text has none, and shares what the name leaves. */
  width?: number;
  /** Whether this row has anything for it. A column that no row has anything for is left out. */
  has?(row: Row): boolean;
  cell(row: Row): ComponentChildren;
  /** The cell as it reads under the name, with no heading to explain it. */
  brief(row: Row): ComponentChildren;
  /** Makes the column sortable. Numbers sort largest first. */
  sortKey?(row: Row): number;
}

export interface Filter {
  label: StringKey;
  keeps(row: Row, all: RowIndex): boolean;
}

export interface FieldsProps {
  fields: ChosenFields;
  connection: Connection;
  /** When several blocks are edited at once, an absent field is left as it is. */
  isPartial?: boolean;
  onChange(fields: ChosenFields): void;
}

export interface ToolProps {
  db: Database;
  settings: Settings;
  connection: Connection;
  onSearch(text: string): void;
}

/** All that the manager's one table needs to know about a kind of block. */
export interface KindView {
  route: string;
  group: 'navYours' | 'navModeration';
  /** Says which role a moderator's list needs. */
  needsRole?: StringKey;
  /** What a sign-in from before this kind lacks, and a new one adds. */
  scopes?: string[];
  /** One typed entry as a target, or null. */
  readEntry(text: string, connection: Connection): Entry | null | Promise<Entry | null>;
  /** Lets a search find a row by something that is not stored, such as the address behind a hash. */
  readSearch?(text: string): Promise<string | null>;
  /** Heads the date, where "Blocked" would not be true of every row. */
  dateTitle?: StringKey;
  columns?: Column[];
  /** Says beside a name how a block on its parent bears on it. */
  parentNote?(row: Row, all: RowIndex): string | undefined;
  filters?: Filter[];
  Fields?: ComponentType<FieldsProps>;
  Tool?: ComponentType<ToolProps>;
}
