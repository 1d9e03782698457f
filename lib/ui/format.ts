import { serverOf } from '../api/servers.ts';
import type { Connection } from '../blocks/connection.ts';
import { isAddress } from '../blocks/handle.ts';
import { type BlockFields, fieldNames, type Kind } from '../blocks/model.ts';
import type { Problem } from '../blocks/problem.ts';
import { MINUTE } from '../blocks/time.ts';
import { bothSpellings } from '../blocks/unicode.ts';
import { KIND_RULES, namesAccount } from '../kinds/index.ts';
import { isolate } from '../locales/fill.ts';
import { type StringKey, t } from './strings.ts';

export function formatDateTime(time: number): string {
  return new Date(time).toLocaleString(undefined, { dateStyle: 'medium', timeStyle: 'short' });
}

/** With its date, unless it is today. */
export function formatTime(time: number): string {
  const date = new Date(time);
  const isToday = date.toDateString() === new Date().toDateString();
  return isToday ? date.toLocaleTimeString(undefined, { timeStyle: 'short' }) : formatDateTime(time);
}

export function formatDuration(duration: number): string {
  if (duration < MINUTE) return t('durationShort');
  const [unit, amount] = duration < 90 * MINUTE ? ['minute', duration / MINUTE] : ['hour', duration / (60 * MINUTE)];
  const maximumFractionDigits = unit === 'hour' ? 1 : 0;
  return t('durationAbout', {
    time: amount.toLocaleString(undefined, { style: 'unit', unit, unitDisplay: 'long', maximumFractionDigits }),
  });
}

type Reworded<Key = StringKey> = Key extends StringKey
  ? `${Key}${'Mute' | 'Link'}` extends StringKey
    ? Key
    : never
  : never;

/** The key of a string that speaks of blocking, or of this kind's own words for the same. */
export function worded<Key extends Reworded>(kind: Kind, key: Key): Key | `${Key}${'Mute' | 'Link'}` {
  const { wording } = KIND_RULES[kind];
  return wording ? `${key}${wording}` : key;
}

/** For a block or a mute that stands on a suspended account. */
export function suspendedLabel(kind: Kind): string {
  return t(KIND_RULES[kind].wording === 'Mute' ? 'suspendedMute' : 'suspended');
}

/** A target as it reads in a sentence. */
export function formatTarget(kind: Kind, target: string): string {
  if (isAddress(target)) return t('targetAuthorAt', { host: new URL(target).hostname });
  return t(`target_${kind}`, { target: (KIND_RULES[kind].shorten ?? bothSpellings)(target) });
}

/** A few names out of `count`. */
export function formatExamples(names: string[], count: number): string {
  const shown = names.map(bothSpellings).join(', ');
  return count > names.length ? `${shown} ${t('addMore', { count: count - names.length })}` : shown;
}

/** Short facts on one line. Empty ones are left out. */
export function joinFacts(...facts: (string | false | undefined)[]): string {
  return facts.flatMap((fact) => (fact ? isolate(fact) : [])).join(' · ');
}

/** With `all`, flags that are off and empty comments are listed too, as an edit needs. */
export function fieldPhrases(fields: BlockFields, all = false): string[] {
  return fieldNames(fields).flatMap((name) => {
    const [field, value] = [t(`field_${name}`), fields[name]];
    if (name === 'severity' && fields.severity) return [t(`severity_${fields.severity}`)];
    if (name === 'endsAt')
      return [fields.endsAt ? t('on_endsAt', { time: formatDateTime(fields.endsAt) }) : t('off_endsAt')];
    if (name === 'isPartial') return value ? [t('on_isPartial')] : [];
    // Off says as much as on.
    if (name === 'warns' || name === 'hideNotifications') return [t(`${value ? 'on' : 'off'}_${name}`)];
    if (!value) return all ? [t(value === false ? 'fieldOff' : 'fieldUnset', { field })] : [];
    return [value === true ? field : t('fieldSetTo', { field, value })];
  });
}

export function formatFields(fields: BlockFields, all = false): string {
  return fieldPhrases(fields, all).join(', ') || t('fieldsNone');
}

export function formatProblem({ code, detail = '', existing }: Problem, target?: string): string {
  if (code === 'invalidServer' && !detail) return t('problem_noServer');
  const values = {
    detail,
    existing: bothSpellings(existing?.target ?? ''),
    fields: formatFields(existing?.fields ?? {}),
  };
  const isParent = code === 'conflict' && target !== undefined && existing?.target !== target;
  return t(`problem_${isParent ? 'covered' : code}`, values);
}

/** One App.net user can be connected twice: by their own token, and through an app's. */
export function connectionLabel({ handle, via }: Connection): string {
  return via === 'appToken' ? t('viaAppToken', { handle }) : handle;
}

/** What this connection's server cannot do with a kind that it offers. */
export function formatCaveat(connection: Connection, kind: Kind): string | undefined {
  const caveat = serverOf(connection).caveats?.[kind];
  return caveat && t(`caveat_${caveat}`);
}

/** What a block of this kind does on this connection's server, besides blocking. */
export function formatEffect(connection: Connection, kind: Kind): string[] {
  const effect = serverOf(connection).effects[kind];
  return effect
    ? [t(`effect_${effect}`, { block: t(namesAccount(kind) ? 'effectOf_account' : 'effectOf_domain') })]
    : [];
}

/** What a block of this kind does on this server besides blocking, and what it cannot do there. */
export function serverNotes(connection: Connection, kind: Kind): string[] {
  const caveat = formatCaveat(connection, kind);
  return [...formatEffect(connection, kind), ...(caveat ? [caveat] : [])];
}
