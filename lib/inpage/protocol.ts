import type { Detection } from '../page/types.ts';

/** A toast, worded by the background. The page's side only draws it and reports which button was pressed. */
export interface Toast {
  /** A toast with the same id is updated in place; another id replaces it. */
  id: string;
  /** `done` and `info` leave by themselves; the others stay until dismissed. */
  tone: 'done' | 'info' | 'waiting' | 'question' | 'problem';
  title: string;
  lines: string[];
  buttons: { command: ToastCommand; label: string; style: 'plain' | 'danger' }[];
}

export const TOAST_COMMANDS = [
  'undo',
  'confirm',
  'decline',
  'retry',
  'cancel',
  'editExisting',
  'followAgain',
  'openManager',
  'dismiss',
] as const;
export type ToastCommand = (typeof TOAST_COMMANDS)[number];

export type Wanted = 'author' | 'domain';

export interface LocateRequest {
  /** `page` is the whole page, and `pointer` whatever was right-clicked. */
  scope: 'page' | 'pointer';
  /** By default, the author. */
  wants?: Wanted;
  linkUrl?: string;
  /** Present if a picture or a video was clicked. */
  srcUrl?: string;
  targetElementId?: number;
}

/** Which of the user's blocks hides an account; or `own`, if it is the user's. */
export type Cover = 'account' | 'domain' | 'own' | null;

/** Background to content script, in the top frame. Sent as `{ type, payload }`; the reply is the bare result. */
export interface TabCommands {
  /**
   * What did the user mean? Where that is in doubt the script lets the user pick a post, answers `picking`, and later
   * sends `page.picked`.
   */
  locate(request: LocateRequest): Detection | 'picking';
  toast(toast: Toast): void;
  /** The user began these batches from this page, so it may ask whom they have blocked. */
  fold(request: { batchIds: string[] }): void;
  /** Always-on mode was switched for this site, or the blocks changed: ask again. */
  refresh(): void;
}

export const MAX_CHECKED = 500;

/** Content script to background: all that code in a web page may ask. */
export interface PageCommands {
  /** Whether always-on mode is on for the sender's site. */
  'page.isAlwaysOn'(): boolean;
  /**
   * For each handle, what covers it. Without always-on, only the blocks of `batchIds` are told of. `own` is an answer
   * only with always-on, and only if asked for.
   */
  'page.check'(request: { handles: string[]; batchIds?: string[]; tellsOwn?: boolean }): Cover[];
  /** Always-on only: a post's Block button. The answer comes as a toast. */
  'page.blockAuthor'(request: { handle: string }): void;
  /** Ends a pick that the user began from the menu; null if they gave up. */
  'page.picked'(request: { detection: Detection | null }): void;
  'page.press'(request: { toastId: string; command: ToastCommand }): void;
}
