import { type TabCommands, TOAST_COMMANDS, type Toast } from '../messages.ts';
import { field } from '../page/head.ts';

const TONES: readonly Toast['tone'][] = ['done', 'info', 'waiting', 'question', 'problem'];

export type TabCommand = {
  [Type in keyof TabCommands]: { type: Type; payload: Parameters<TabCommands[Type]>[0] };
}[keyof TabCommands];

function isString(value: unknown): boolean {
  return typeof value === 'string';
}

function isOneOf(value: unknown, allowed: readonly unknown[]): boolean {
  return allowed.includes(value);
}

function isListOf(value: unknown, isItem: (item: unknown) => boolean): boolean {
  return Array.isArray(value) && value.every(isItem);
}

function isButton(button: unknown): boolean {
  return (
    isOneOf(field(button, 'command'), TOAST_COMMANDS) &&
    isString(field(button, 'label')) &&
    isOneOf(field(button, 'style'), ['plain', 'danger'])
  );
}

const IS_PAYLOAD: Record<keyof TabCommands, (payload: unknown) => boolean> = {
  locate: (request) =>
    isOneOf(field(request, 'scope'), ['page', 'pointer']) &&
    isOneOf(field(request, 'wants'), ['author', 'domain', undefined]) &&
    ['linkUrl', 'srcUrl'].every((name) => isOneOf(typeof field(request, name), ['string', 'undefined'])) &&
    isOneOf(typeof field(request, 'targetElementId'), ['number', 'undefined']),
  toast: (toast) =>
    isString(field(toast, 'id')) &&
    isOneOf(field(toast, 'tone'), TONES) &&
    isString(field(toast, 'title')) &&
    isListOf(field(toast, 'lines'), isString) &&
    isListOf(field(toast, 'buttons'), isButton),
  fold: (request) => isListOf(field(request, 'batchIds'), isString),
  refresh: () => true,
};

export function isTabCommand(message: unknown): message is TabCommand {
  return Object.entries(IS_PAYLOAD).some(
    ([type, isPayload]) => type === field(message, 'type') && isPayload(field(message, 'payload')),
  );
}
