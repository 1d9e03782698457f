import { ListError, type ListErrorCode } from './error.ts';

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

/** Without a byte-order mark, UTF-16 shows as a zero beside each ASCII character. */
function utf16Order(head: string): 'utf-16le' | 'utf-16be' | undefined {
  if (head.startsWith('\xff\xfe') || /^(?:[^\0]\0){3}/.test(head)) return 'utf-16le';
  if (head.startsWith('\xfe\xff') || /^(?:\0[^\0]){3}/.test(head)) return 'utf-16be';
  return undefined;
}

function isBinary(text: string): boolean {
  const sample = text.slice(0, 4096);
  const controls = sample.match(/[^\P{Cc}\s\0]/gu)?.length ?? 0;
  return controls > 4 && controls > sample.length / 20;
}

/** A file edited on two systems can hold both encodings, so each run of non-ASCII bytes is judged alone. */
function decodeWindows1252(bytes: Uint8Array): string {
  const utf8 = new TextDecoder();
  const text = new TextDecoder('windows-1252').decode(bytes);
  if (isBinary(text)) throw new ListError('binary');
  return text.replace(/\P{ASCII}+/gu, (run, offset: number) => {
    const asUtf8 = utf8.decode(bytes.subarray(offset, offset + run.length));
    if (!asUtf8.includes('\ufffd')) return asUtf8;
    // Western text has a few accents among plain letters. Other code pages give long runs, or odd symbols.
    if (/[^\s‘’“”„«»…–—•]{4}|[¢-©¬-´¶-¸¼-¾]{2}|[ƒ\p{Cc}]|[‚†‡ˆ‰]./u.test(run)) throw new ListError('encoding');
    return run;
  });
}

function decode(bytes: Uint8Array): string {
  const head = String.fromCharCode(...bytes.subarray(0, 4096));
  refuseBySignature(head);
  const order = utf16Order(head);
  if (order) return new TextDecoder(order).decode(bytes);
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(bytes);
  } catch {
    return decodeWindows1252(bytes);
  }
}

/** The file's text, with `\n` for every line end. */
export function decodeText(bytes: Uint8Array): string {
  const text = decode(bytes);
  if (isBinary(text)) throw new ListError('binary');
  return text.replace(/\r\n?/g, '\n').replaceAll('\0', '');
}
