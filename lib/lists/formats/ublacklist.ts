import { ALLOWED } from '../meaning/verdict.ts';
import { isMadeOf, readRules } from '../text/rules.ts';
import type { Format } from './format.ts';

const ANY_RULE =
  /^(?:@\d*\s*)?(?:\*:\/\/|https?:\/\/[^/]+\/\S*\*(?:\s|$))|^(?:title|url|host)\s?[/=~*^$]|^\/.+\/[a-z]*$/;
/** A leading `@` unblocks or highlights a site. */
const WHOLE_SITE = /^(@\d*\s*)?(?:\*|https?):\/\/([^/\s]+)\/\*(?:\s+#.*)?$/;

/** Match patterns, as uBlacklist takes them. */
export const ublacklist: Format = {
  name: 'ublacklist',
  isUnmarked: true,
  read({ text, head }) {
    const frontMatter = head[0] === '---' ? head.indexOf('---', 1) + 1 : 0;
    if (!isMadeOf(ANY_RULE, head.slice(frontMatter))) return undefined;
    const rules = frontMatter ? text.replace(/^\s*---\n.*?\n---/s, (lines) => lines.replace(/.+/g, '')) : text;
    return readRules(rules, (rule) => {
      const [, allows, target] = WHOLE_SITE.exec(rule) ?? [];
      return target ? [{ target, verdict: allows ? ALLOWED : undefined }] : undefined;
    });
  },
};
