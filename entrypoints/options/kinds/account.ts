import { readAccountEntry } from '../../../lib/features/block-lists/entries.ts';
import { MovedAccounts } from '../list/moved-accounts.tsx';
import type { KindView } from './view.ts';

export const accountView: KindView = {
  route: 'accounts',
  group: 'navYours',
  readEntry: readAccountEntry,
  Tool: MovedAccounts,
};
