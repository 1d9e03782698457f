import type { Block, FollowLoss, Kind } from './blocks/model.ts';
import { Failure, type Problem } from './blocks/problem.ts';
import { browser } from './browser.ts';
import type { BackupPart, Restored } from './engine/backup/format.ts';
import type { PageCommands } from './inpage/protocol.ts';
import type { Control, ImportSource, ListKey, NoteEdit, Selection, Settings, Submission } from './store/records.ts';

/** What the popup and the manager may ask. They read the database themselves; no reply holds a token. */
export interface ScreenCommands {
  /** Gives the address of the server's consent page. */
  'signIn.begin'(request: { server: string; moderation: boolean; followCounts: boolean }): string;
  /** Gives the connection's id, as `connection.addToken` does. */
  'signIn.finish'(request: { redirectedTo: string }): string;
  'connection.addToken'(request: { server: string; token: string; user?: string }): string;
  'connection.signOut'(request: { connectionId: string }): { revoked: boolean };
  /** Answers when the sync has ended, with its first problem. */
  'connection.sync'(request: { connectionId: string; depth: 'quick' | 'full'; kind?: Kind }): Problem | null;

  'follows.lookAhead'(request: ListKey & { target: string }): FollowLoss | 'unknown';
  /**
   * Takes targets one to a line, and gives the loss for each line that has one. Messages are copied on the page's main
   * thread, which 200,000 separate values would hold up.
   */
  'follows.survey'(request: ListKey & { lines: string }): [line: number, loss: FollowLoss | 'unknown'][];
  'email.test'(request: { connectionId: string; address: string }): Block[];

  /**
   * Gives the batch's id once it is stored. Its progress is then read from the database. In the tab `tabId`, the posts
   * of those it blocks are folded.
   */
  'queue.submit'(submission: Submission & { tabId?: number }): string;
  'queue.control'(request: { control: Control; selections: Selection[] }): void;
  'queue.tryNow'(): void;
  'history.clear'(): void;

  /** Remembers what a list holds, so that its next import can tell what was withdrawn. */
  'source.save'(source: Omit<ImportSource, 'importedAt'>): void;
  /** Merges one part of a backup. Sending a part twice does no harm. */
  'backup.restore'(part: BackupPart): Restored;

  'notes.save'(edit: NoteEdit): void;
  'settings.save'(change: Partial<Omit<Settings, 'alwaysOn'>>): void;
  /** The screen asks the browser for the permission itself, since only it has the user's gesture. */
  'alwaysOn.set'(request: { pattern: string; on: boolean }): void;
}

/** A content script's few commands, and what the background sends it, are in `inpage/protocol.ts`. */
export type Commands = ScreenCommands & PageCommands;
export type Payload<Type extends keyof Commands> = Parameters<Commands[Type]>[0];
export type Result<Type extends keyof Commands> = ReturnType<Commands[Type]>;

export type Reply<Value = unknown> = { ok: true; value: Value } | { ok: false; problem: Problem };

/** Sends one command to the background, and throws a `Failure` if it was refused. */
export async function send<Type extends keyof Commands>(
  type: Type,
  ...[payload]: Parameters<Commands[Type]>
): Promise<Result<Type>> {
  const reply: Reply<Result<Type>> = await browser.runtime.sendMessage({ type, payload });
  if (reply.ok) return reply.value;
  const { code, ...more } = reply.problem;
  throw new Failure(code, more);
}
