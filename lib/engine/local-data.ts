import { CHUNK, slices } from '../store/bulk-jobs.ts';
import { write } from '../store/database.ts';
import { keyOf, withDefaults } from '../store/queries.ts';
import type { Note, NoteEdit, Settings } from '../store/records.ts';
import type { Context } from './context.ts';
import { writeWithFeatures } from './feature.ts';

async function saveSomeNotes(context: Context, { targets, reason, expiresAt, ...list }: NoteEdit): Promise<void> {
  await writeWithFeatures(context, ['notes', 'blocks'], async (tx, eachFeature) => {
    const edit = async (target: string): Promise<void> => {
      const key = keyOf(list, target);
      const [old, block] = await Promise.all([tx.notes.get(key), tx.blocks.get(key)]);
      if (!old && !block) return;
      // A note left by an earlier block on this target keeps its reason, but has no claim on the present one.
      const isCurrent = !block || old?.remoteId === block.remoteId;
      const note: Note = { ...list, target, remoteId: block?.remoteId, ...(isCurrent ? old : { reason: old?.reason }) };
      if (reason !== undefined) note.reason = reason.trim() || undefined;
      if (expiresAt !== undefined) Object.assign(note, { expiresAt: expiresAt ?? undefined, expired: undefined });
      await tx.notes.put(note);
    };
    await Promise.all(targets.map(edit));
    await eachFeature((feature, stores) => feature.onListChanged?.(stores, { ...list, targets, removed: [] }));
  });
  context.announce({ about: 'list', ...list, targets });
  if (expiresAt) context.wakeAt(expiresAt);
}

export async function saveNotes(context: Context, edit: NoteEdit): Promise<void> {
  for (const targets of slices(edit.targets, CHUNK)) await saveSomeNotes(context, { ...edit, targets });
}

export async function saveSettings(context: Context, change: (settings: Settings) => Partial<Settings>): Promise<void> {
  await write(context.db, ['settings'], async (tx) => {
    const settings = withDefaults(await tx.settings.get('settings'));
    await tx.settings.put({ ...settings, ...change(settings) }, 'settings');
  });
  context.announce({ about: 'connections' });
}
