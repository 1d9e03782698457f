import { type Block, type BlockFields, hasFields } from '../blocks/model.ts';
import type { Problem } from '../blocks/problem.ts';
import type { Question } from '../blocks/question.ts';
import { type Origin, rulesOf } from './origins.ts';
import type { FollowedAccount, ListKey } from './records.ts';

/** Why a list's block is the user's own now. `missing` is one that was off the server's list for a time. */
export const KEPT_REASONS = ['blocked', 'edited', 'undone', 'missing'] as const;
export type KeptReason = (typeof KEPT_REASONS)[number];

/** What a block has cost. */
export interface FollowCost {
  loss?: Question['loss'];
  /** Whom the user followed before the block. Absent if that could not be read. */
  lostFollows?: FollowedAccount[];
}

/** The record of one block's life: all that only Palisade knows of it. It changes only as an action is settled. */
export interface Note extends ListKey, FollowCost {
  target: string;
  remoteId?: string;
  blockedAt?: number;
  sourceUrl?: string;
  reason?: string;
  /** When the user asked for this reason, so that an older edit which has waited does not replace it. */
  reasonSetAt?: number;
  expiresAt?: number;
  /** The same for the expiry. Without it the expiry is in doubt. */
  expirySetAt?: number;
  /** Its time is up and its removal was queued. Setting a new expiry stops that. */
  expired?: boolean;
  /** Why that removal failed. */
  expiryProblem?: Problem;
  /** The batches that made this block or brought it back. Only their undo may remove it. */
  madeBy?: string[];
  /** The batches that edited it. Only their undo may edit it. */
  editedBy?: string[];
  /** The list it was imported from, and the fields as that import left them. Subscriptions share their blocks. */
  imported?: { source: string; fields: BlockFields; isSubscribed?: boolean };
  kept?: KeptReason;
}

/** A note, closed when its block ended. Each target keeps its last, and nothing in it acts on a later block. */
export interface EndedBlock extends Note {
  block: Block;
  endedAt: number;
  endedBy: Origin;
  /** The removal in History that tells of it. */
  actionId: string;
  isFollowedAgain?: boolean;
}

/** Absent leaves a value alone; empty or null takes it away. */
export interface NoteChange {
  reason?: string;
  expiresAt?: number | null;
}

export interface NoteEdit extends ListKey, NoteChange {
  targets: string[];
}

export function noteIn({
  block: _block,
  endedAt: _at,
  endedBy: _by,
  actionId: _id,
  isFollowedAgain: _again,
  ...note
}: EndedBlock): Note {
  return note;
}

/** Whether its expiry may have been meant for an earlier block, and so asks before it lifts this one. */
export function isExpiryInDoubt(note: Partial<Note> | undefined): boolean {
  return note?.expirySetAt === undefined;
}

export function isMadeOrEditedBy(note: Note | undefined, batchId: string): boolean {
  return Boolean(note?.madeBy?.includes(batchId) || note?.editedBy?.includes(batchId));
}

/** Whether the user has asked for a list's block themselves. Undoing a list's change claims less. */
export function isClaimed({ kept }: Note): boolean {
  return kept !== undefined && kept !== 'undone';
}

/** Whether this is the very block that a list made, with the fields that it gave, and still the list's. */
export function isAsImported(block: Block, note: Note | undefined): boolean {
  if (!note?.imported || note.remoteId !== block.remoteId || isClaimed(note)) return false;
  return hasFields(block.fields, note.imported.fields) && hasFields(note.imported.fields, block.fields);
}

/** As `isAsImported`, for a list that acts unasked. */
export function isUntouched(block: Block, note: Note | undefined): boolean {
  return isAsImported(block, note) && !note?.kept && !note?.reason && !note?.expiresAt && !note?.expired;
}

/** The change that takes back `change`, which was made to `before`. */
export function reverseChange({ reason, expiresAt }: NoteChange, before: Note | undefined): NoteChange {
  return {
    ...(reason !== undefined && { reason: before?.reason ?? '' }),
    ...(expiresAt !== undefined && { expiresAt: before?.expiresAt ?? null }),
  };
}

/** What a new block's note says of the list that made it, if one did. */
export function listOwnership(batch: { origin: Origin; source?: string }, fields: BlockFields): Note['imported'] {
  const { source } = batch;
  const { owner } = rulesOf(batch);
  return owner && source ? { source, fields, ...(owner === 'allLists' && { isSubscribed: true }) } : undefined;
}
