import type { Connection } from '../blocks/connection.ts';
import type { Action, Batch } from './actions.ts';
import type { EvidenceItem, EvidenceRecord } from './evidence-records.ts';
import type { EndedBlock, Note } from './notes.ts';
import type { Alias, CachedBlock, ImportSource, Settings } from './records.ts';
import type { Shield } from './shields.ts';
import type { GroupMarks, Shard, Subscription, SubscriptionGroup, UserOverride } from './subscription-records.ts';

export type SavedSubscription = Omit<Subscription, 'version'> & { edition?: Subscription['version'] };

/** As much of a backup as one message carries. The names are the file format's, and not all are those of stores. */
export interface BackupPart {
  connections?: Connection[];
  settings?: Settings[];
  sources?: ImportSource[];
  aliases?: Alias[];
  blocks?: CachedBlock[];
  notes?: Note[];
  endedBlocks?: EndedBlock[];
  actions?: Action[];
  batches?: Batch[];
  lastWords?: UserOverride[];
  poolMarks?: GroupMarks[];
  editions?: Shard[];
  subscriptions?: SavedSubscription[];
  pools?: SubscriptionGroup[];
  shields?: Shield[];
  evidence?: EvidenceRecord[];
  evidenceItems?: EvidenceItem[];
}
