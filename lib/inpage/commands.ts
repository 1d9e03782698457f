import * as v from 'valibot';
import { valueAt } from '../blocks/json.ts';
import { type TabCommands, TOAST_COMMANDS } from '../messages.ts';

export type TabCommand = {
  [Type in keyof TabCommands]: { type: Type; payload: Parameters<TabCommands[Type]>[0]; origin?: unknown };
}[keyof TabCommands];

const PAYLOADS: Record<keyof TabCommands, v.GenericSchema> = {
  locate: v.object({
    scope: v.picklist(['page', 'pointer']),
    wants: v.optional(v.picklist(['author', 'domain'])),
    onlySaves: v.optional(v.boolean()),
    linkUrl: v.optional(v.string()),
    embedUrl: v.optional(v.string()),
    srcUrl: v.optional(v.string()),
    targetElementId: v.optional(v.number()),
  }),
  toast: v.object({
    id: v.string(),
    isUpdate: v.optional(v.boolean()),
    tone: v.picklist(['done', 'info', 'waiting', 'question', 'problem']),
    title: v.string(),
    lines: v.array(v.string()),
    buttons: v.array(
      v.object({ command: v.picklist(TOAST_COMMANDS), label: v.string(), style: v.picklist(['plain', 'danger']) }),
    ),
  }),
  fold: v.object({ batchIds: v.array(v.string()) }),
  refresh: v.unknown(),
};

export function isTabCommand(message: unknown): message is TabCommand {
  return Object.entries(PAYLOADS).some(
    ([type, schema]) => type === valueAt(message, 'type') && v.is(schema, valueAt(message, 'payload')),
  );
}
