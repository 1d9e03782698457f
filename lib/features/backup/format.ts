import * as v from 'valibot';
import { say } from '../../lists/words.ts';
import { ItemRecord, PersonRecord } from './evidence-records.ts';
import {
  ActionRecord,
  AliasRecord,
  BatchRecord,
  BlockRecord,
  ConnectionRecord,
  EndedBlockRecord,
  NoteRecord,
  SettingsRecord,
  ShieldRecord,
  SourceRecord,
} from './records.ts';
import {
  GroupMarksRecord,
  GroupRecord,
  OverrideRecord,
  ShardRecord,
  SubscriptionRecord,
} from './subscription-records.ts';

export const BACKUP_FORMAT = 'palisade-backup';
export const BACKUP_VERSION = 7;
/** A browser cannot hold a much longer text. */
export const MAX_BACKUP_BYTES = 500 * 1024 * 1024;

/** In the order of restoring: a batch after its actions, a group after its subscriptions, and items after their person. */
export const Sections = v.object({
  connections: v.array(ConnectionRecord),
  settings: v.array(SettingsRecord),
  sources: v.array(SourceRecord),
  aliases: v.array(AliasRecord),
  blocks: v.array(BlockRecord),
  notes: v.array(NoteRecord),
  endedBlocks: v.array(EndedBlockRecord),
  actions: v.array(ActionRecord),
  batches: v.array(BatchRecord),
  lastWords: v.array(OverrideRecord),
  poolMarks: v.array(GroupMarksRecord),
  editions: v.array(ShardRecord),
  subscriptions: v.array(SubscriptionRecord),
  pools: v.array(GroupRecord),
  shields: v.array(ShieldRecord),
  evidence: v.array(PersonRecord),
  evidenceItems: v.array(ItemRecord),
});
export type Sections = v.InferOutput<typeof Sections>;
export const SECTIONS = Object.keys(Sections.entries) as (keyof Sections)[];

export interface Backup extends Sections {
  createdAt: number;
}

export type BackupErrorCode = 'tooLarge' | 'notABackup' | 'cutShort' | 'newer' | 'damaged';

export class BackupError extends Error {
  override readonly name = 'BackupError';
  readonly code: BackupErrorCode;
  /** The version of a newer file, or the place of the damage. */
  readonly detail: string;

  constructor(code: BackupErrorCode, detail = '') {
    super(say(`backupRefused_${code}`, { detail }));
    this.code = code;
    this.detail = detail;
  }
}
