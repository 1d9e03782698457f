import { isMadeOf, readRules } from '../text/rules.ts';
import type { Format } from './format.ts';

const ANY_RULE = /^(?:(?:\d{1,3}\.){3}\d{1,3}|[\da-f]*::[\da-f]*(?:%\w+)?)\s+[^\s#]/;
/** A name sent to any other address is being reached, not blocked. */
const NOWHERE = /^(?:0\.0\.0\.0|127\.0\.0\.1|::1?)$/;
const LOCAL = /^[^.]+$|\.(?:localdomain|localhost|local|internal|lan|test)$|^0\.0\.0\.0$/i;

export const hosts: Format = {
  name: 'hosts',
  read: ({ text, head }) =>
    isMadeOf(ANY_RULE, head) && head.some((line) => NOWHERE.test(line.split(/\s/, 1)[0] ?? ''))
      ? readRules(text, (rule) => {
          const [address = '', ...all] = (rule.split('#', 1)[0] ?? '').trim().split(/\s+/);
          const names = all.filter((name) => !LOCAL.test(name));
          const isRule = ANY_RULE.test(rule) && (names.length === 0 || NOWHERE.test(address));
          return isRule ? names.map((target) => ({ target })) : undefined;
        })
      : undefined,
};
