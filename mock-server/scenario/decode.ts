import { isUtf8 } from 'node:buffer';
import { InputError } from '../validate.ts';

const ADVICE = 'save the file as UTF-8';

/** A scenario file's text, from UTF-8 or UTF-16. A code page is refused, since a file does not say which it is in. */
export function decodeScenario(bytes: Buffer): string {
  const encoding = encodingOf(bytes);
  if (encoding === 'UTF-32') throw new InputError(`encoded as UTF-32; ${ADVICE}`);
  try {
    // The decoder drops a byte order mark.
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    if (encoding !== 'UTF-8') throw new InputError(`not valid ${encoding}, though it begins as such; ${ADVICE}`);
    const lines = bytes.toString('latin1').split(/\r\n?|\n/);
    const line = lines.findIndex((text) => !isUtf8(Buffer.from(text, 'latin1'))) + 1;
    throw new InputError(`line ${line}: not UTF-8, perhaps Latin-1 or a Windows code page; ${ADVICE}`);
  }
}

/** JSON begins with ASCII, so without a byte order mark the places of the zero bytes tell the encoding. */
function encodingOf(bytes: Buffer): 'UTF-8' | 'UTF-16LE' | 'UTF-16BE' | 'UTF-32' {
  const start = bytes.toString('hex', 0, 4);
  if (/^(0000|(fffe|..00)0000)/.test(start)) return 'UTF-32';
  if (/^(fffe|..00)/.test(start)) return 'UTF-16LE';
  return /^(feff|00)/.test(start) ? 'UTF-16BE' : 'UTF-8';
}
