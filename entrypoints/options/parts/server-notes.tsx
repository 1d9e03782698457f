import type { VNode } from 'preact';
import type { Connection } from '../../../lib/blocks/connection.ts';
import type { Kind } from '../../../lib/blocks/model.ts';
import { formatCaveat, formatEffect } from '../../../lib/ui/format.ts';

/** What a block of this kind does on this server besides blocking, and what it cannot do there. */
export function ServerNotes({ connection, kind }: { connection: Connection; kind: Kind }): VNode | null {
  const notes = [...formatEffect(connection, kind), formatCaveat(connection, kind)].filter(Boolean);
  return notes.length > 0 ? <p class="hint">{notes.join(' ')}</p> : null;
}
