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
  if (head.startsWith('\xff\xfe')) return 'utf-16le';
  if (head.startsWith('\xfe\xff')) return 'utf-16be';
  const at = head.search(/(?:[^\0]\0){3}/);
  if (at === -1) return undefined;
  return at % 2 === 0 ? 'utf-16le' : 'utf-16be';
}

function isBinary(text: string): boolean {
  const sample = text.slice(0, 4096);
  const controls = sample.match(/[^\P{Cc}\s\0]/gu)?.length ?? 0;
  return controls > 4 && controls > sample.length / 20;
}

/** Western text has a few accents among plain letters. Other code pages give runs of them, or symbols inside words. */
const NOT_WESTERN = [
  /[^\p{ASCII}\s‘’“”„«»…–—•]{4}|[¢-©¬-´¶-¸¼-¾]{2}|ƒ|[^\P{Cc}\p{ASCII}]|[‚†‡ˆ‰]\P{ASCII}/u,
  // A word of nothing but accents and symbols.
  /^[^A-Za-z\d\P{ASCII}]?(?=\P{ASCII}*[^\p{ASCII}\s‘’“”„«»…–—•])[^\p{ASCII}\s‘’“”…]{2,9}(?![A-Za-z\P{ASCII}])/u,
  /\p{L}[‚„†‡ˆ‰”•˜™›‹¡-¬¯-³µ¶¸-¿×÷]\p{L}|\p{Ll}[À-ÞŠŽŒŸ]|(?<![\p{L}\d])[£¥³¹¼¾]\p{Ll}{2}/u,
];

/** A file edited on two systems can hold both encodings, so each run of non-ASCII bytes is judged alone. */
function decodeWindows1252(bytes: Uint8Array): string {
  const utf8 = new TextDecoder();
  const text = new TextDecoder('windows-1252').decode(bytes);
  if (isBinary(text)) throw new ListError('binary');
  return text.replace(/\P{ASCII}+/gu, (run, offset: number) => {
    const asUtf8 = utf8.decode(bytes.subarray(offset, offset + run.length));
    if (!asUtf8.includes('\ufffd')) return asUtf8;
    const before = text.slice(Math.max(0, offset - 1), offset);
    const after = text.slice(offset + run.length, offset + run.length + 2).replace(/\P{ASCII}/gu, 'a');
    if (NOT_WESTERN.some((sign) => sign.test(before + run + after))) throw new ListError('encoding');
    return run;
  });
}

// biome-ignore lint/suspicious/noControlCharactersInRegex: a terminal's colour codes begin with one
const COLOUR_CODE = /\x1b\[[\d;]*m/g;

interface Decoded {
  text: string;
  assumedEncoding?: string;
}

function decode(bytes: Uint8Array): Decoded {
  const head = String.fromCharCode(...bytes.subarray(0, 4096));
  refuseBySignature(head);
  const order = utf16Order(head);
  if (order) return { text: new TextDecoder(order).decode(bytes) };
  try {
    return { text: new TextDecoder('utf-8', { fatal: true }).decode(bytes) };
  } catch {
    return { text: decodeWindows1252(bytes), assumedEncoding: 'Windows-1252' };
  }
}

/** The file's text, with `\n` for every line end. */
export function decodeText(bytes: Uint8Array): Decoded {
  const { text: coloured, assumedEncoding } = decode(bytes);
  const text = coloured.includes('\x1b') ? coloured.replace(COLOUR_CODE, '') : coloured;
  // ISO-2022 passes for ASCII, but for the escapes that switch its alphabets.
  if (text.includes('\x1b$')) throw new ListError('encoding');
  if (isBinary(text)) throw new ListError('binary');
  return { text: text.replaceAll('\r\n', '\n').replaceAll('\r', '\n').replaceAll('\0', ''), assumedEncoding };
}
