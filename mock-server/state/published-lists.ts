import { createHash } from 'node:crypto';

/** A blocklist as a file on a static host. */
export interface PublishedList {
  text: string;
  etag: string;
  /** Any other than 200 is answered in place of the text. Like a fault, it is not part of the saved state. */
  status: number;
}

export function publishedList(text: string, status = 200): PublishedList {
  return { text, etag: `"${createHash('sha256').update(text).digest('hex').slice(0, 32)}"`, status };
}
