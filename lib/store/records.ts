import type { Connection, Routing } from '../blocks/connection.ts';
import type { Block, BlockFields, Kind } from '../blocks/model.ts';
import type { Problem } from '../blocks/problem.ts';
import type { Question } from '../blocks/question.ts';

export interface ListKey {
  connectionId: string;
  kind: Kind;
}

export interface Secret {
  connectionId: string;
  token: string;
  scopes?: string[];
  /** The app that can revoke the token. A pasted token has none. */
  client?: { clientId: string; clientSecret: string };
}

/** Palisade's registration with one server, and the sign-in now under way with it, if any. */
export interface Registration {
  /** Server, redirect and scopes: a change in any of them needs a new registration. */
  key: string;
  baseUrl: string;
  redirectUrl: string;
  scopes: string[];
  clientId: string;
  clientSecret: string;
  attempt?: { state: string; verifier: string };
}

export interface CachedBlock extends ListKey, Block {
  /** When our own write stored it. A sync that began earlier may have missed it, and must not remove it. */
  writtenAt?: number;
}

/** What only Palisade knows about a block. No sync touches it. */
export interface Note extends ListKey {
  target: string;
  /** Tells this block from a later one on the same target. */
  remoteId?: string;
  blockedAt?: number;
  sourceUrl?: string;
  reason?: string;
  expiresAt?: number;
  /** Its time is up and its removal is queued. Setting a new expiry calls that off. */
  expired?: boolean;
  /** The batches that made this block or brought it back. Only their undo may remove it. */
  madeBy?: string[];
  /** The list it was imported from, and the fields as that import left them. */
  imported?: { source: string; fields: BlockFields };
}

export const ACTION_STATES = ['waiting', 'asking', 'done', 'skipped', 'failed', 'cancelled'] as const;
export type ActionState = (typeof ACTION_STATES)[number];

export const OPERATIONS = ['add', 'update', 'remove', 'follow', 'unfollow'] as const;
export type Operation = (typeof OPERATIONS)[number];

export function isAboutFollow(op: Operation): boolean {
  return op === 'follow' || op === 'unfollow';
}

/** One write that someone asks for. */
export interface WriteRequest {
  op: Operation;
  target: string;
  fields?: BlockFields;
  remoteId?: string;
  /** For a guessed domain: the handle or address of an author whose true handle has the right one. */
  viaAuthor?: string;
  consent?: Question;
  /** Leave the block alone unless it still has these values. */
  expect?: BlockFields;
}

export interface FollowedAccount {
  id: string;
  handle: string;
}

/** A write in the queue, and afterwards a line of history. */
export interface Action extends ListKey, WriteRequest {
  /** The batch's id and a position, so that ids sort in the order asked. */
  id: string;
  batchId: string;
  state: ActionState;
  /** Present, and indexed, only while the action is waiting or asking. */
  openKey?: [connectionId: string, kind: Kind, target: string];
  /** The target as asked for, where the server resolved it to another. */
  requested?: string;
  displayName?: string;
  undoOf?: string;
  question?: Question;
  /** Set before the write leaves. On a waiting action it means that the answer was lost. */
  sentAt?: number;
  /** Cancelled after it was sent: find out what happened, and do not send it again. */
  withdrawn?: boolean;
  failures?: number;
  problem?: Problem;
  before?: Block;
  after?: Block;
  /** The note that a removal took away, or that an undo is to put back. */
  note?: Note;
  loss?: Question['loss'];
  /** Whom the user followed before the block. Absent if that could not be read. */
  lostFollows?: FollowedAccount[];
  /** On an undo: what the original had cost. */
  undone?: Pick<Action, 'loss' | 'lostFollows'>;
}

export const ORIGINS = ['popup', 'page', 'manager', 'import', 'undo', 'expiry', 'followAgain'] as const;
export type Origin = (typeof ORIGINS)[number];

/** What a batch says about the blocks it makes. */
export interface BatchMemo {
  reason?: string;
  expiresAt?: number;
  sourceUrl?: string;
  /** The name or address of an imported list. */
  source?: string;
  /** From a private window: no address may outlive the work. */
  isPrivate?: boolean;
}

export interface Submission extends ListKey, BatchMemo {
  origin: Origin;
  requests: WriteRequest[];
}

export interface NoteEdit extends ListKey {
  targets: string[];
  /** Absent leaves a value alone; empty or null takes it away. */
  reason?: string;
  expiresAt?: number | null;
}

/** Actions of one kind on one connection, asked for together and undone together. */
export interface Batch extends ListKey, BatchMemo {
  /** Sorts by time, and is unique across profiles. */
  id: string;
  origin: Origin;
  createdAt: number;
  /** Goes ahead of bulk work. */
  urgent: boolean;
  counts: Record<ActionState, number>;
  /** The connection's id: present, and indexed, only while an action is waiting or asking. */
  openOn?: string;
  paused?: boolean;
  /** Why the whole batch is held up, and until when. */
  hold?: Problem;
  /** This undo lifted a block that had ended follows, and it is known whom. */
  canFollowAgain?: boolean;
  undoOf?: string;
  hasUnseenFailure?: boolean;
  undoneBy?: string;
  followedAgainBy?: string;
}

export interface Selection {
  batchId: string;
  /** Without it, every action of the batch that the command applies to. */
  actionIds?: string[];
}

export const CONTROLS = [
  'confirm',
  'decline',
  'cancel',
  'retry',
  'editExisting',
  'undo',
  'followAgain',
  'pause',
  'resume',
  'seen',
] as const;
/** What a user can do to a batch once it is in the queue. */
export type Control = (typeof CONTROLS)[number];

export interface SyncState extends ListKey {
  checkedAt?: number;
  /** The last pass through every page. */
  completedAt?: number;
  problem?: Problem;
  /** A full pass that is not finished. It resumes at `cursor`. */
  pass?: { startedAt: number; cursor?: string; pages: number };
}

/** The targets on one page of an unfinished pass. */
export interface SeenPage extends ListKey {
  page: number;
  targets: string[];
}

/** An address or handle that the server resolved to another handle. */
export interface Alias {
  connectionId: string;
  requested: string;
  handle: string;
}

/** Kept for minutes, so that a long batch need not read it again after every wait. */
export interface FollowList {
  connectionId: string;
  side: 'following' | 'followers';
  readAt: number;
  accounts: FollowedAccount[];
}

/** What a list held when it was last imported. */
export interface ImportSource extends ListKey {
  source: string;
  importedAt: number;
  targets: string[];
}

export interface Settings extends Routing {
  /** Match patterns of the sites where always-on mode is on. */
  alwaysOn: string[];
  /** Targets that an import never ticks. */
  neverBlock: string[];
}

/** Some records of a backup: few enough for one message and one short transaction. */
export interface BackupPart {
  connections?: Connection[];
  settings?: Settings[];
  sources?: ImportSource[];
  aliases?: Alias[];
  blocks?: CachedBlock[];
  notes?: Note[];
  actions?: Action[];
  batches?: Batch[];
}
