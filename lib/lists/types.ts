import type { BlockFields, Severity, TargetType } from '../blocks/model.ts';

/** Each field is present only where the file gives it. */
export type ListFields = Omit<BlockFields, 'allowWithApproval'>;

export interface ListEntry extends ListFields {
  target: string;
  line: number;
}

/** A row whose publisher hid some letters of the domain. */
export interface StarredEntry extends ListFields {
  mask: string;
  /** SHA-256 of the real domain. */
  digest: string;
  line: number;
}

export interface ListProblem {
  line: number;
  reason: string;
  /** True for a warning, which leaves the row in `entries`. */
  kept: boolean;
  /** The target or mask of a row that was left out, where it could be read. */
  name?: string;
}

export interface ParsedList {
  /** The name of one of `FORMATS`. */
  format: string;
  targets: TargetType;
  /** What the format means by a row with no severity. Where it is absent, the person importing must choose. */
  impliedSeverity?: Severity;
  entries: ListEntry[];
  /** Rows that the list marks as no longer blocked. */
  lifted: ListEntry[];
  starred: StarredEntry[];
  /** The targets and masks of rows that could not be used. The list still names them, so they are not withdrawn. */
  unread: string[];
  problems: ListProblem[];
}

/** The parts of a row that a column or a JSON key can hold. */
export type Column = keyof ListFields | 'target' | 'digest';

/** One row as its file spells it, whatever the format. */
export interface RawRow extends Partial<Record<Column, string>> {
  line: number;
  target: string;
  lifted?: boolean;
  /** Why the row cannot be used. */
  fault?: string;
}

export interface RawList {
  rows: RawRow[];
  problems: ListProblem[];
  /** Set when a header or key says which type the targets are. */
  targets?: TargetType;
}
