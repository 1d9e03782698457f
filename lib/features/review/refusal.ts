import { canEdit, canReach, canSet } from '../../api/abilities.ts';
import type { Connection } from '../../blocks/connection.ts';
import type { Kind } from '../../blocks/model.ts';
import type { Refusal } from '../../lists/comparing/cautions.ts';
import type { ReviewRow } from '../../lists/comparing/compare.ts';

/** Why this connection's server could not take the row. */
export function refusalOn(connection: Connection, kind: Kind, { target, status, fields }: ReviewRow): Refusal | null {
  if (!canReach(connection, kind, target)) return 'otherService';
  const canChange = canEdit(connection, kind) && (!fields.severity || canSet(connection, kind, fields));
  return (status === 'new' ? canSet(connection, kind, fields) : canChange) ? null : 'suspendOnly';
}
