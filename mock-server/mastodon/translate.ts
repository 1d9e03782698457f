import type { Call } from '../http/call.ts';
import { tokenOf } from './auth.ts';

/** One other language is enough to catch a client that branches on wording. The German is the mock's own. */
const GERMAN: [english: string | RegExp, german: string][] = [
  ['Validation failed', 'Prüfung fehlgeschlagen'],
  [/can't be blank/g, 'darf nicht leer sein'],
  [/has already been taken/g, 'ist schon vorhanden'],
  [/is not included in the list/g, 'steht nicht zur Auswahl'],
  [/Domain is invalid/g, 'Domain ist ungültig'],
  [/^You have already imposed stricter limits on (.*)\.$/, 'Für $1 gelten schon strengere Regeln.'],
  ['The access token is invalid', 'Das Zugriffstoken ist ungültig'],
  ['The access token was revoked', 'Das Zugriffstoken wurde widerrufen'],
  ['The access token expired', 'Das Zugriffstoken ist abgelaufen'],
];

export function translate(call: Call, message: string): string {
  if (call.service !== 'mastodon' || !call.mock.dialect.translatesErrors || languageOf(call) !== 'de') return message;
  return GERMAN.reduce((text, [english, german]) => text.replace(english, german), message);
}

function languageOf(call: Call): string | undefined {
  const accepted = (call.request.headers['accept-language'] ?? '')
    .split(',')
    .map((range) => range.split(';q='))
    .sort(([, a = '1'], [, b = '1']) => Number(b) - Number(a))
    .map(([tag]) => tag);
  return [call.params.raw('lang'), tokenOf(call)?.user?.locale, ...accepted]
    .map((tag) => (typeof tag === 'string' ? tag.trim().toLowerCase().split('-')[0] : undefined))
    .find((language) => language === 'en' || language === 'de');
}
