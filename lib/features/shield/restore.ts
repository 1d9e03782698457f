import type { Writing } from '../../store/database.ts';
import { isInUse, type Shield } from '../../store/shields.ts';

/**
 * Merges a backup's Shields. One whose time has passed may have ended long ago in another browser, and the filters be
 * the user's own by now, so it waits for them to say.
 */
export async function restoreShields(tx: Writing<'shields'>, saved: Shield[], now: number): Promise<void> {
  for (const { problem: _problem, failures: _failures, ...shield } of saved.filter(isInUse)) {
    const own = await tx.shields.get(shield.connectionId);
    if (own && (own.state !== 'off' || own.startedAt >= shield.startedAt)) continue;
    const isOverdue = shield.state === 'ending' || shield.endsAt <= now;
    await tx.shields.put(isOverdue ? { ...shield, state: 'overdue' } : shield);
  }
}
