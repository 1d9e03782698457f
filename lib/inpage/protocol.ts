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

/** Background to content script, in the top frame. Sent as `{ type, payload }`; the reply is the bare result. */
export interface TabCommands {
  /**
   * What did the user mean? `page` is the whole page. `pointer` is the right-clicked link or post: where that is in
   * doubt the script lets the user pick a post, answers `picking`, and later sends `page.picked`.
   */
  locate(request: { scope: 'page' | 'pointer'; linkUrl?: string; targetElementId?: number }): Detection | 'picking';
  toast(toast: Toast): void;
  /** Always-on mode was switched for this site, or the blocks changed: ask again. */
  refresh(): void;
}

/** Content script to background: all that code in a web page may ask. */
export interface PageCommands {
  /** Whether always-on mode is on for the sender's site. */
  'page.isAlwaysOn'(): boolean;
  /** Always-on only. For each of up to 500 handles, what covers it. */
  'page.check'(request: { handles: string[] }): ('account' | 'domain' | null)[];
  /** Always-on only: a post's Block button. The answer comes as a toast. */
  'page.blockAuthor'(request: { handle: string }): void;
  /** Ends a pick that the user began from the menu; null if they gave up. */
  'page.picked'(request: { detection: Detection | null }): void;
  'page.press'(request: { toastId: string; command: ToastCommand }): void;
}
