import type { IncomingMessage } from 'node:http';
import { nestFields, parseForm } from './form.ts';
import { type Fields, isFields } from './params.ts';
import { Refusal } from './refusal.ts';

export function mediaType({ headers }: IncomingMessage): string {
  return headers['content-type']?.split(';')[0]?.trim().toLowerCase() ?? '';
}

export function hasBody({ headers }: IncomingMessage): boolean {
  return Number(headers['content-length']) > 0 || 'transfer-encoding' in headers;
}

/** Reads a JSON, form or multipart body. Like Rails, it finds no parameters in any other type. */
export async function readBody(request: IncomingMessage, maxBytes: number): Promise<Fields> {
  const bytes = await readBytes(request, maxBytes);
  if (bytes.length === 0) return {};
  switch (mediaType(request)) {
    case 'application/json':
      return parseJson(utf8(bytes));
    case '':
    case 'application/x-www-form-urlencoded':
      return parseForm(utf8(bytes));
    case 'multipart/form-data':
      return nestFields(await parseMultipart(request, bytes));
    default:
      return {};
  }
}

function readBytes(request: IncomingMessage, maxBytes: number): Promise<Buffer> {
  return new Promise((resolve, reject) => {
    const refuse = (): void => reject(new Refusal(413, `The request body is larger than ${maxBytes} bytes`));
    if (Number(request.headers['content-length']) > maxBytes) return refuse();
    const chunks: Buffer[] = [];
    let size = 0;
    request.on('data', (chunk: Buffer) => {
      size += chunk.length;
      if (size > maxBytes) refuse();
      else chunks.push(chunk);
    });
    request.on('end', () => resolve(Buffer.concat(chunks)));
    request.on('error', () => reject(new Refusal(400, 'The request body was cut short')));
  });
}

function utf8(bytes: Buffer): string {
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(bytes);
  } catch {
    throw new Refusal(400, 'The request body is not UTF-8');
  }
}

function parseJson(text: string): Fields {
  let value: unknown;
  try {
    value = JSON.parse(text);
  } catch {
    throw new Refusal(400, 'The request body is not valid JSON');
  }
  if (!isFields(value)) throw new Refusal(400, 'The request body must be a JSON object');
  return value;
}

async function parseMultipart({ headers }: IncomingMessage, bytes: Buffer): Promise<[string, unknown][]> {
  const { default: busboy } = await import('busboy');
  const pairs: [string, unknown][] = [];
  try {
    await new Promise((resolve, reject) => {
      busboy({ headers })
        .on('field', (name = '', value) => pairs.push([name, value]))
        .on('file', (name = '', file) => {
          // No route takes a file, so it stands as a value that is not a string.
          pairs.push([name, {}]);
          file.on('error', reject).resume();
        })
        .on('error', reject)
        .on('close', resolve)
        .end(bytes);
    });
  } catch {
    throw new Refusal(400, 'The multipart body is malformed');
  }
  return pairs;
}
