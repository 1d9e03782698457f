import { say, type Words } from './words.ts';

export const MAX_LIST_BYTES = 20 * 1024 * 1024;
export const MAX_LIST_ROWS = 200_000;
export const MAX_COMMENT_LENGTH = 100_000;

type Stem<Key> = Key extends `listRefused_${infer Code}` ? Code : never;
export type ListErrorCode = Stem<keyof Words>;

/** The whole file is refused. */
export class ListError extends Error {
  override readonly name = 'ListError';
  readonly code: ListErrorCode;
  readonly detail: string | undefined;

  constructor(code: ListErrorCode, detail?: string) {
    super(`${say(`listRefused_${code}`)}${detail ? ` ${detail}` : ''}`);
    this.code = code;
    this.detail = detail;
  }
}

/** Goes by the name, since the background's list reader is a script of its own, with its own copy of the class. */
export function isListError(error: unknown): error is ListError {
  return error instanceof Error && error.name === 'ListError';
}

/** The file names those who are to be let in. */
export class AllowlistError extends ListError {
  readonly names: string[];

  constructor(names: string[], detail: string) {
    super('allowlist', detail);
    this.names = names;
  }
}

export function checkRowCount(count: number): void {
  if (count > MAX_LIST_ROWS) throw new ListError('tooManyRows');
}
