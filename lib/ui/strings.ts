import { browser } from '../browser.ts';
import type browsers from '../locales/en/browsers.json';
import type common from '../locales/en/common.json';
import type importing from '../locales/en/import.json';
import type inpage from '../locales/en/inpage.json';
import type lists from '../locales/en/lists.json';
import type manager from '../locales/en/manager.json';
import type mutesAndLinks from '../locales/en/mutes-and-links.json';
import type outcomes from '../locales/en/outcomes.json';
import type pileOn from '../locales/en/pile-on.json';
import type popup from '../locales/en/popup.json';
import type report from '../locales/en/report.json';
import type review from '../locales/en/review.json';
import type search from '../locales/en/search.json';
import type subscriptions from '../locales/en/subscriptions.json';
import { fill, type Values } from '../locales/fill.ts';

export type StringKey = keyof (typeof browsers &
  typeof common &
  typeof report &
  typeof importing &
  typeof inpage &
  typeof lists &
  typeof manager &
  typeof mutesAndLinks &
  typeof outcomes &
  typeof pileOn &
  typeof popup &
  typeof review &
  typeof search &
  typeof subscriptions);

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
