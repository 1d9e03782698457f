import { chardet } from 'jschardet';
import { ListError, type ListErrorCode, MAX_LIST_BYTES } from './error.ts';

/**
 * The encodings to choose from: jschardet's name for each, and the browser's. Only one has a single byte to a
 * letter, since a list has so few accents that French would pass for Cyrillic, Baltic or Central European.
 */
const ENCODINGS: Record<string, string> = {
  ascii: 'UTF-8',
  'utf-8': 'UTF-8',
  'utf-16-le': 'UTF-16LE',
  'utf-16-be': 'UTF-16BE',
  cp1252: 'Windows-1252',
  cp932: 'Shift_JIS',
  euc_jis_2004: 'EUC-JP',
  iso2022_jp_2: 'ISO-2022-JP',
  cp949: 'EUC-KR',
  gb18030: 'GB18030',
  big5hkscs: 'Big5',
};
const DETECTION = { includeEncodings: Object.keys(ENCODINGS), compatNames: false, maxBytes: MAX_LIST_BYTES };

const SIGNATURES: [start: string, code: ListErrorCode][] = [
  ['\xd0\xcf\x11\xe0', 'workbook'],
  ['\x1f\x8b', 'archive'],
  ['%PDF-', 'document'],
  ['{\\rtf', 'document'],
  ['\x89PNG', 'binary'],
  ['\xff\xd8\xff', 'binary'],
  ['\xff\xfe\0\0', 'encoding'],
  ['\0\0\xfe\xff', 'encoding'],
];

function refuseBySignature(head: string): void {
  if (head.startsWith('PK\x03\x04')) {
    if (/xl\/|opendocument\.spreadsheet/.test(head)) throw new ListError('workbook');
    throw new ListError(/word\/|opendocument\.text/.test(head) ? 'document' : 'archive');
  }
  const code = SIGNATURES.find(([start]) => head.startsWith(start))?.[1];
  if (code) throw new ListError(code);
}

function isBinary(text: string): boolean {
  const sample = text.slice(0, 4096);
  const controls = sample.match(/[^\P{Cc}\s\0]/gu)?.length ?? 0;
  return controls > 4 && controls > sample.length / 20;
}

// biome-ignore lint/suspicious/noControlCharactersInRegex: a terminal's colour codes begin with one
const COLOUR_CODE = /\x1b\[[\d;]*m/g;

/** The file's text, with `\n` for every line end. */
export function decodeText(bytes: Uint8Array): { text: string; assumedEncoding?: string } {
  refuseBySignature(String.fromCharCode(...bytes.subarray(0, 4096)));
  const encoding = ENCODINGS[chardet.detect(bytes, DETECTION).encoding ?? ''];
  const text = new TextDecoder(encoding).decode(bytes).replace(COLOUR_CODE, '');
  if (isBinary(text)) throw new ListError('binary');
  return {
    text: text.replace(/\r\n?/g, '\n').replaceAll('\0', ''),
    assumedEncoding: encoding?.startsWith('UTF') ? undefined : encoding,
  };
}
