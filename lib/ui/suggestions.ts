import type { Database } from '../store/database.ts';
import { countSuggestions } from '../store/subscriptions.ts';
import { aboutSubscriptions, useStored } from './stored.ts';

/** The number on the toolbar's badge. */
export function useSuggestionCount(db: Database): number {
  return useStored(() => countSuggestions(db), [], { when: aboutSubscriptions }).value ?? 0;
}
