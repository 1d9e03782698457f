// The rules for a click on a site, which blocks its domain and then hides links to it.
import type { Entry, Ledger } from './ledger.ts';

const CLICKS = ['popup', 'page', 'manager'];

/** Whether the user has since clicked on the same site's links themselves. */
function isOutdated(ledger: Ledger, lead: Entry): boolean {
  const entries = [...ledger.entries.values()];
  return entries.slice(entries.indexOf(lead) + 1).some(({ list, action }) => {
    const { origin = '', isPartner, isLocal } = ledger.batches.get(action.batchId) ?? {};
    const isClick = CLICKS.includes(origin) && !isPartner && !isLocal;
    return list === 'link' && action.target === lead.action.target && isClick;
  });
}

export function partnersOf(ledger: Ledger, batchId: string): Entry[] {
  return ledger.entriesOf(ledger.batches.get(batchId)?.partnerId ?? '');
}

/** The first half has ended, and all that was stored with that is in the ledger. */
export function judgePair(ledger: Ledger, lead: Entry): void {
  const { also, state, target, batchId } = lead.action;
  if (!also) return;
  const isDue = (state === 'done' || state === 'skipped') && !lead.isWithdrawn && !isOutdated(ledger, lead);
  const found = partnersOf(ledger, batchId).map(({ list, action }) => [list, action.target, action.fields?.warns]);
  const wanted = isDue ? [['link', target, also.fields?.warns]] : [];
  ledger.require(String(found) === String(wanted), `the second half is [${found}], not [${wanted}]`, lead);
}

/** Undo has been pressed on a batch, once, and accepted. */
export function judgePairUndone(ledger: Ledger, batchId: string): void {
  const reversed = new Set([...ledger.entries.values()].map(({ action }) => action.undoOf));
  for (const entry of partnersOf(ledger, batchId)) {
    const { id, state } = entry.action;
    const isOver = ['cancelled', 'skipped', 'failed'].includes(state);
    ledger.require(isOver || reversed.has(id), 'one Undo left the second half standing', entry);
  }
}
