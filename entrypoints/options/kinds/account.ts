import { readAccountEntry } from '../../../lib/features/block-lists/entries.ts';
import type { KindView } from './view.ts';

export const accountView: KindView = {
  route: 'accounts',
  group: 'navYours',
  readEntry: readAccountEntry,
};
