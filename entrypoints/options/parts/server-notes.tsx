import type { VNode } from 'preact';
import type { Connection } from '../../../lib/blocks/connection.ts';
import type { Kind } from '../../../lib/blocks/model.ts';
import { serverNotes } from '../../../lib/ui/format.ts';

export function ServerNotes({ connection, kind }: { connection: Connection; kind: Kind }): VNode | null {
  const notes = serverNotes(connection, kind);
  return notes.length > 0 ? <p class="hint">{notes.join(' ')}</p> : null;
}
