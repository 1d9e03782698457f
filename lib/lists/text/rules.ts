import { checkRowCount } from '../error.ts';
import { linesOf } from '../lines.ts';
import { Outline } from '../meaning/outline.ts';
import { passHeading } from '../table/records.ts';
import { apparentType } from '../target.ts';
import type { RawList, RawRow } from '../types.ts';
import { leftOut } from '../words.ts';

export type Rule = Pick<RawRow, 'target' | 'verdict'>;

const COMMENT = /^(?:[#!]|```|\[Adblock)/i;

/** Whether rules outnumber whatever else the file's first lines hold, apart from comments and bare names. */
export function isMadeOf(rule: RegExp, head: string[]): boolean {
  const lines = head.filter((line) => !COMMENT.test(line)).map((line) => line.slice(0, 500));
  const rules = lines.filter((line) => rule.test(line)).length;
  return rules > 0 && rules * 2 >= lines.filter((line) => !/^[\w.-]+$/.test(line)).length;
}

/** One rule to a line. `readRule` gives the sites that a rule is wholly about, or undefined for a narrower rule. */
export function readRules(text: string, readRule: (line: string) => Rule[] | undefined): RawList {
  const list: RawList = { targets: 'domains', rows: [], problems: [] };
  const outline = new Outline();
  for (const { number: line, text: rule, followsBlank } of linesOf(text)) {
    if (COMMENT.test(rule)) {
      passHeading(outline, line, rule.replace(/^!+/, '#'), followsBlank);
      continue;
    }
    const section = outline.take();
    const isName = /^[\w.-]+$/.test(rule) && apparentType(rule) !== undefined;
    const sites = isName ? [{ target: rule }] : readRule(rule);
    if (!sites) list.problems.push(leftOut(line, 'rowNarrowRule', { text: rule }));
    for (const site of sites ?? []) checkRowCount(list.rows.push({ line, section, ...site }));
    checkRowCount(list.problems.length);
  }
  return list;
}
