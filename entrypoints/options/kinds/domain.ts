import { readDomainEntry } from '../../../lib/features/block-lists/entries.ts';
import type { KindView } from './view.ts';

export const domainView: KindView = {
  route: 'domains',
  group: 'navYours',
  readEntry: readDomainEntry,
};
