import type { VNode } from 'preact';
import { isAtLeastAsStrict, nearestParent } from '../../../lib/blocks/coverage.ts';
import { normalizeHost } from '../../../lib/blocks/domain.ts';
import type { BlockFields } from '../../../lib/blocks/model.ts';
import { t } from '../../../lib/ui/strings.ts';
import type { Row, RowIndex } from '../list/rows.ts';
import { readDomainEntry } from './domain.ts';
import type { Entry, Filter } from './view.ts';

// For the kinds whose blocks cover subdomains.

export function blockedParent(target: string, all: RowIndex): Row | undefined {
  return nearestParent(target, (parent) => (all.get(parent)?.isBlocked ? all.get(parent) : undefined));
}

/** The parent's block already does exactly this. A milder block on a subdomain is an exception, and does matter. */
function isRedundant(parent: BlockFields, own: BlockFields): boolean {
  return isAtLeastAsStrict(parent, own) && isAtLeastAsStrict(own, parent);
}

export function ParentChip({ row, all }: { row: Row; all: RowIndex }): VNode | null {
  const parent = blockedParent(row.target, all);
  if (!parent) return null;
  const key = isRedundant(parent.block.fields, row.block.fields) ? 'rowCovered' : 'rowUnderParent';
  return <span class="chip">{t(key, { parent: parent.target })}</span>;
}

export const coveredFilter: Filter = {
  label: 'filterCovered',
  keeps(row, all) {
    const parent = blockedParent(row.target, all);
    return parent !== undefined && isRedundant(parent.block.fields, row.block.fields);
  },
};

/** A bare top-level domain is allowed if written `.tld` or `*.tld`, so that a stray word is not taken for one. */
export function readCoveringEntry(text: string): Entry | null {
  const suffix = /^\*?\.([^.]+)$/.exec(text)?.[1];
  const target = suffix && normalizeHost(suffix);
  return target ? { target } : readDomainEntry(text);
}
