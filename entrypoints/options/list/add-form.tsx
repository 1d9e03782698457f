import type { VNode } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import { canSet } from '../../../lib/api/abilities.ts';
import { serverOf } from '../../../lib/api/servers.ts';
import type { Connection } from '../../../lib/blocks/connection.ts';
import type { Kind } from '../../../lib/blocks/model.ts';
import { splitTyped } from '../../../lib/blocks/typed-names.ts';
import type { Row, RowIndex } from '../../../lib/features/block-lists/rows.ts';
import { endsByItself } from '../../../lib/kinds/index.ts';
import type { BatchDetails, WriteRequest } from '../../../lib/store/actions.ts';
import { usualFields } from '../../../lib/store/queries.ts';
import type { Settings } from '../../../lib/store/records.ts';
import { connectionLabel, formatTarget, worded } from '../../../lib/ui/format.ts';
import { submitting, useComputed, useTask } from '../../../lib/ui/hooks.ts';
import { type ChosenFields, fieldsFromNow } from '../../../lib/ui/mute-spans.ts';
import { verbOf } from '../../../lib/ui/notice/lines.ts';
import { ProblemNote } from '../../../lib/ui/problem-note.tsx';
import { plural, t } from '../../../lib/ui/strings.ts';
import { KIND_VIEWS } from '../kinds/index.ts';
import { TextField } from '../parts/controls.tsx';
import { canBeAdded, EntryPreview, inForce, isExpiring, type TypedEntry } from './entry-preview.tsx';
import { type Expiry, ExpiryField, expiryTime } from './expiry-field.tsx';

const MAX_ENTRIES = 1000;
const MAX_PREVIEWED = 12;

interface Props {
  kind: Kind;
  connection: Connection;
  settings: Settings;
  index: RowIndex;
  namesConnection: boolean;
  onSubmit(requests: WriteRequest[], details: BatchDetails): Promise<void>;
  onEdit(row: Row): void;
  onClose(): void;
}

export function AddForm({
  kind,
  connection,
  settings,
  index,
  namesConnection,
  onSubmit,
  onEdit,
  onClose,
}: Props): VNode {
  const { readEntry, Fields } = KIND_VIEWS[kind];
  const [text, setText] = useState('');
  const [fields, setFields] = useState<ChosenFields>({
    ...usualFields(kind, settings),
    ...(canSet(connection, kind) ? {} : { severity: serverOf(connection).severities[0] }),
  });
  const [widened, setWidened] = useState<string[]>([]);
  const [reason, setReason] = useState('');
  const [expiry, setExpiry] = useState<Expiry>({ choice: 'expiryNever' });
  const task = useTask();
  const form = useRef<HTMLFormElement>(null);
  useLayoutEffect(() => form.current?.querySelector('textarea')?.focus(), []);

  const words = splitTyped(text);
  const isTooMany = words.length > MAX_ENTRIES;
  async function read(word: string): Promise<TypedEntry> {
    const found = await readEntry(word, connection);
    if (!found) return { text: word, entry: null };
    const { isWiderThanTyped, ...entry } = found;
    return { text: word, entry, isInDoubt: isWiderThanTyped && !widened.includes(word) };
  }
  const typed = useComputed(() => Promise.all(isTooMany ? [] : words.map(read)), [text, widened]) ?? [];
  const hasExpiry = expiry.choice !== 'expiryNever';
  const hasNote = reason.trim() !== '' || hasExpiry;
  const isNew = ({ entry, isInDoubt }: TypedEntry): boolean =>
    !isInDoubt && canBeAdded(entry, kind, connection, index, hasNote);
  const entries = [
    ...new Map(typed.filter(isNew).flatMap(({ entry }) => (entry ? [[entry.target, entry]] : []))).values(),
  ];
  const leftOver = typed.filter((one) => !isNew(one));
  const previewed = [...leftOver, ...typed.filter(isNew)];

  async function submit(): Promise<void> {
    if (entries.length === 0) return;
    const details = { reason: reason.trim() || undefined, expiresAt: expiryTime(expiry) ?? undefined };
    const chosen = fieldsFromNow(fields);
    const requests = entries.map((entry): WriteRequest => {
      const existing = inForce(index, entry.target);
      const noteChange = isExpiring(existing) ? { ...details, expiresAt: details.expiresAt ?? null } : undefined;
      // A block that is there keeps its settings.
      return { ...entry, op: 'add', fields: existing?.block.fields ?? chosen, noteChange };
    });
    await onSubmit(requests, details);
    if (leftOver.length === 0) onClose();
    setWidened([]);
    setText(leftOver.map((one) => one.text).join('\n'));
  }

  const [only] = entries;
  const target =
    only && entries.length === 1 ? formatTarget(kind, only.target) : plural(`many_${kind}`, entries.length);
  return (
    <form
      class="card stack"
      aria-label={t(worded(kind, 'listAdd'))}
      onSubmit={submitting(() => task.run(submit))}
      ref={form}
    >
      <TextField label={t(`input_${kind}`)} hint={t('addInputHint')} rows={2} value={text} onInput={setText} />
      <div class="stack" role="status">
        {isTooMany && <p class="error">{t('addTooMany', { count: MAX_ENTRIES })}</p>}
        <ul class="stack plain-list">
          {previewed.slice(0, MAX_PREVIEWED).map((one) => (
            <EntryPreview
              key={one.text}
              {...{ ...one, kind, connection, fields, index, hasNote, hasExpiry, onEdit }}
              onWiden={() => setWidened([...widened, one.text])}
              onReplace={(wider) => setText(words.map((word) => (word === one.text ? wider : word)).join('\n'))}
            />
          ))}
        </ul>
        {previewed.length > MAX_PREVIEWED && (
          <p class="hint">{t('addMore', { count: previewed.length - MAX_PREVIEWED })}</p>
        )}
      </div>
      {Fields && <Fields fields={fields} connection={connection} onChange={setFields} />}
      <div class="columns">
        <TextField label={t('reasonLabel')} value={reason} onInput={setReason} />
        {!endsByItself(kind) && <ExpiryField expiry={expiry} onChange={setExpiry} />}
      </div>
      <ProblemNote problem={task.problem} />
      <div class="row">
        <button type="submit" class="primary" disabled={!only}>
          {only ? t(`button${verbOf({ kind, op: 'add', fields })}`, { target }) : t(worded(kind, 'addNothing'))}
        </button>
        <button type="button" onClick={onClose}>
          {t('close')}
        </button>
        {namesConnection && <span class="hint">{t('onConnection', { handle: connectionLabel(connection) })}</span>}
      </div>
    </form>
  );
}
