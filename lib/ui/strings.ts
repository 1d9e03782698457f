import { browser } from '../browser.ts';
import { fill, type Values } from '../locales/fill.ts';

export type StringKey =
  | keyof typeof import('../locales/en/browsers.json')
  | keyof typeof import('../locales/en/common.json')
  | keyof typeof import('../locales/en/evidence.json')
  | keyof typeof import('../locales/en/import.json')
  | keyof typeof import('../locales/en/inpage.json')
  | keyof typeof import('../locales/en/lists.json')
  | keyof typeof import('../locales/en/manager.json')
  | keyof typeof import('../locales/en/mentions.json')
  | keyof typeof import('../locales/en/mutes-and-links.json')
  | keyof typeof import('../locales/en/notes.json')
  | keyof typeof import('../locales/en/outcomes.json')
  | keyof typeof import('../locales/en/pile-on.json')
  | keyof typeof import('../locales/en/popup.json')
  | keyof typeof import('../locales/en/report.json')
  | keyof typeof import('../locales/en/review.json')
  | keyof typeof import('../locales/en/search.json')
  | keyof typeof import('../locales/en/subscriptions.json')
  | keyof typeof import('../locales/en/update.json');

type Stem<Key> = Key extends `${infer Name}_other` ? Name : never;
export type PluralKey = Stem<StringKey>;

/** A string from `_locales`, with each `{name}` filled in. */
export function t(key: StringKey, values: Values = {}): string {
  return fill(browser.i18n.getMessage(key), values);
}

/** Picks `key_one`, `key_other` and so on by `count`, which also fills `{count}`. */
export function plural(key: PluralKey, count: number, values: Values = {}): string {
  const form = new Intl.PluralRules(t('language')).select(count);
  const template = browser.i18n.getMessage(`${key}_${form}`) || browser.i18n.getMessage(`${key}_other`);
  return fill(template, { count, ...values });
}
