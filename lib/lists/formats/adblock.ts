import { ListError } from '../error.ts';
import { ALLOWED } from '../meaning/verdict.ts';
import { isMadeOf, readRules } from '../text/rules.ts';
import type { Format } from './format.ts';

/** In a cosmetic rule, the domain before `##` is where the rule runs, not what it hides. */
const ANY_RULE = /^(?:@@)?\|\|[\w*.-]+(?:[/^$]|$)|^~?[\w*-]+\.[\w*.-]+(?:,~?[\w*-]+\.[\w*.-]+)*#@?[#?$%]\S/;
const WHOLE_SITE = /^(@@)?\|\|([^\s/^$|]+)\^\|?(?:\$(\S+))?$/;
const WHOLE_OPTION = /^(?:all|doc|document|important|popup)$/;

/** `||domain^` rules of uBlock Origin, AdGuard and the like. */
export const adblock: Format = {
  name: 'adblock',
  read({ text, head }) {
    if (!/^\[Adblock/i.test(head[0] ?? '') && !isMadeOf(ANY_RULE, head)) return undefined;
    const list = readRules(text, (rule) => {
      const [, allows, target, options = 'all'] = WHOLE_SITE.exec(rule) ?? [];
      const isWhole = options !== 'popup' && options.split(',').every((option) => WHOLE_OPTION.test(option));
      return target && isWhole ? [{ target, verdict: allows ? ALLOWED : undefined }] : undefined;
    });
    if (list.rows.length === 0) throw new ListError('filterList');
    return list;
  },
};
