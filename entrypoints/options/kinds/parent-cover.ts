import { isAtLeastAsStrict, nearestParent } from '../../../lib/blocks/coverage.ts';
import type { BlockFields } from '../../../lib/blocks/model.ts';
import type { Row, RowIndex } from '../../../lib/features/block-lists/rows.ts';
import { t } from '../../../lib/ui/strings.ts';
import type { Filter } from './view.ts';

// For the kinds whose blocks cover subdomains.

export function blockedParent(target: string, all: RowIndex): Row | undefined {
  return nearestParent(target, (parent) => (all.get(parent)?.isBlocked ? all.get(parent) : undefined));
}

/** The parent's block already does exactly this. A milder block on a subdomain is an exception, and does matter. */
function isRedundant(parent: BlockFields, own: BlockFields): boolean {
  return isAtLeastAsStrict(parent, own) && isAtLeastAsStrict(own, parent);
}

/** For a kind whose most specific block decides. */
export function noteOnNearestParent(row: Row, all: RowIndex): string | undefined {
  const parent = blockedParent(row.target, all);
  if (!parent) return undefined;
  const key = isRedundant(parent.block.fields, row.block.fields) ? 'rowCovered' : 'rowUnderParent';
  return t(key, { parent: parent.target });
}

export const nearestParentFilter: Filter = {
  label: 'filterCovered',
  keeps(row, all) {
    const parent = blockedParent(row.target, all);
    return parent !== undefined && isRedundant(parent.block.fields, row.block.fields);
  },
};

function stricterParent({ target, block }: Row, all: RowIndex): Row | undefined {
  return nearestParent(target, (name) => {
    const parent = all.get(name);
    return parent?.isBlocked && isAtLeastAsStrict(parent.block.fields, block.fields) ? parent : undefined;
  });
}

/** For a kind whose blocks all apply, so that a milder one on a subdomain is no exception. */
export function noteOnStricterParent(row: Row, all: RowIndex): string | undefined {
  const parent = stricterParent(row, all);
  return parent && t('rowCovered', { parent: parent.target });
}

export const stricterParentFilter: Filter = {
  label: 'filterCovered',
  keeps: (row, all) => stricterParent(row, all) !== undefined,
};
