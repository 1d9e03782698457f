export const MAX_LIST_BYTES = 20 * 1024 * 1024;
export const MAX_LIST_ROWS = 200_000;
export const MAX_COMMENT_LENGTH = 100_000;

const MESSAGES = {
  tooLarge: 'This file is larger than 20 MB. Split it into smaller lists.',
  tooManyRows: 'This list has more than 200,000 rows. Split it into smaller lists.',
  empty: 'This file is empty: it lists nothing to block.',
  encoding: 'The text encoding of this file is not UTF-8, UTF-16 or Windows-1252. Save it as UTF-8.',
  workbook: 'This is a spreadsheet workbook, not a blocklist. Save the sheet as CSV.',
  archive: 'This is a compressed archive or a workbook, not a blocklist. Unpack it, or save the sheet as CSV.',
  document: 'This is a PDF or word-processor document, not a blocklist. Copy the list and paste it as text.',
  binary: 'This is an image or another binary file, not a blocklist.',
  webPage: 'This is a web page (HTML or XML), not a blocklist. Use the address of the raw file.',
  follows: 'This is an export of follows, not a blocklist. Importing it would block people you follow.',
  mutes: 'This is an export of mutes, not a blocklist.',
  accountLists: 'This is an export of your lists of followed accounts, not a blocklist.',
  bookmarks: 'This is a list of posts, such as an export of bookmarks, not a blocklist.',
  audit: 'This is an audit file (domain, count, percent), not a blocklist.',
  markdown: 'This is a Markdown table, which Palisade does not read. Use the CSV version of the list.',
  yaml: 'This is a YAML file, which Palisade does not read. Use the CSV or JSON version of the list.',
  pleroma: 'This is a Pleroma mrf_simple policy, which Palisade does not read. Paste its domains one to a line.',
  brokenJson: 'This file starts as JSON but is not valid JSON. It may have been cut short.',
  unknownJson: 'This JSON is not a blocklist from Mastodon, GoToSocial or RapidBlock.',
  notAList: 'This is not a blocklist: it has no column of domains or accounts to block.',
} as const;

export type ListErrorCode = keyof typeof MESSAGES;

/** The whole file is refused. */
export class ListError extends Error {
  override readonly name = 'ListError';
  readonly code: ListErrorCode;

  constructor(code: ListErrorCode, detail?: string) {
    super(detail ? `${MESSAGES[code]} ${detail}` : MESSAGES[code]);
    this.code = code;
  }
}

/** Text from the file, short enough for a message. */
export function quote(text: string): string {
  return `“${text.length > 80 ? `${text.slice(0, 80)}…` : text}”`;
}
