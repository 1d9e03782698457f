import type { VNode } from 'preact';
import { canEdit } from '../../../lib/api/abilities.ts';
import type { Connection } from '../../../lib/blocks/connection.ts';
import { isAtLeastAsStrict } from '../../../lib/blocks/coverage.ts';
import { type BlockFields, hasEnded, type Kind } from '../../../lib/blocks/model.ts';
import { bothSpellings } from '../../../lib/blocks/unicode.ts';
import type { Entry } from '../../../lib/features/block-lists/entries.ts';
import type { Row, RowIndex } from '../../../lib/features/block-lists/rows.ts';
import { coversSubdomains, ownRefusal } from '../../../lib/kinds/index.ts';
import { isPublicSuffix, registeredParent } from '../../../lib/kinds/suffixes.ts';
import { reachWarnings } from '../../../lib/kinds/warnings.ts';
import { isClaimed } from '../../../lib/store/notes.ts';
import { formatFields, formatProblem, worded } from '../../../lib/ui/format.ts';
import { t } from '../../../lib/ui/strings.ts';
import { blockedParent } from '../kinds/parent-cover.ts';

export interface TypedEntry {
  text: string;
  entry: Entry | null;
  /** An account was typed, and the user has not yet said that its whole server is meant. */
  isInDoubt?: boolean;
}

interface Props extends TypedEntry {
  kind: Kind;
  connection: Connection;
  fields: BlockFields;
  index: RowIndex;
  /** The form has a reason or an expiry. */
  hasNote: boolean;
  hasExpiry: boolean;
  onEdit(row: Row): void;
  onReplace(text: string): void;
  onWiden(): void;
}

export function inForce(index: RowIndex, target: string): Row | undefined {
  const row = index.get(target);
  return row?.isBlocked && !hasEnded(row.block.fields, Date.now()) ? row : undefined;
}

const isOwnedByList = ({ note }: Row): boolean => note?.imported !== undefined && !isClaimed(note);

export const isExpiring = (row: Row | undefined): boolean => Boolean(row?.note?.expiresAt);

/** Adding a block that is there gives it the form's note, and makes a list's block the user's own. */
export function canBeAdded(
  entry: Entry | null,
  kind: Kind,
  connection: Connection,
  index: RowIndex,
  hasNote: boolean,
): entry is Entry {
  if (!entry || ownRefusal(connection, kind, entry.target)) return false;
  const existing = inForce(index, entry.target);
  return !existing || hasNote || isOwnedByList(existing) || isExpiring(existing);
}

/** What will become of one typed entry, said before anything is sent. */
export function EntryPreview(props: Props): VNode {
  const { text, entry, isInDoubt, kind, connection, fields, index, hasNote, hasExpiry } = props;
  const { onEdit, onReplace, onWiden } = props;
  const target = entry?.target;
  if (!target) return <li class="error">{t('addInvalid', { text })}</li>;

  const name = bothSpellings(target);
  const own = ownRefusal(connection, kind, target);
  if (own) return <li class="error">{`${name}: ${t(`problem_${own}`)}`}</li>;
  if (isInDoubt) {
    return (
      <li class="row">
        <span class="error">{t('addIsAccount', { text })}</span>
        <button type="button" class="link" onClick={onWiden}>
          {t('addUseServer', { domain: name })}
        </button>
      </li>
    );
  }
  const existing = inForce(index, target);
  const parent = coversSubdomains(kind) && !existing ? blockedParent(target, index) : undefined;
  const wider = coversSubdomains(kind) && !existing && !parent ? registeredParent(target) : null;
  // The bridge is left to the queue's question.
  const warnings = coversSubdomains(kind)
    ? reachWarnings(kind, target, { isPublicSuffix }).filter((one) => one !== 'bridge')
    : [];
  const isEditable = canEdit(connection, kind);

  return (
    <li class="row">
      <code>{name}</code>
      {existing && (
        <span class="caution">
          {isEditable
            ? t(worded(kind, 'addAlreadyAs'), { fields: formatFields(existing.block.fields) })
            : t('addAlready')}
        </span>
      )}
      {existing && hasNote && <span>{t(worded(kind, 'addGetsNote'))}</span>}
      {isExpiring(existing) && !hasExpiry && <span>{t('addEndsExpiry')}</span>}
      {existing && isOwnedByList(existing) && <span>{t('addBecomesOwn')}</span>}
      {existing && isEditable && (
        <button type="button" class="link" onClick={() => onEdit(existing)}>
          {t(worded(kind, 'addEditExisting'), { target })}
        </button>
      )}
      {parent && isAtLeastAsStrict(parent.block.fields, fields) && (
        <span class="caution">{formatProblem({ code: 'covered', existing: parent.block })}</span>
      )}
      {wider && (
        <button type="button" class="link" onClick={() => onReplace(wider)}>
          {t('addUseParent', { parent: wider })}
        </button>
      )}
      {warnings.map((warning) => (
        <span key={warning} class="caution">
          {t(`warning_${warning}`, { target: name })}
        </span>
      ))}
    </li>
  );
}
