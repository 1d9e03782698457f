import { undisguise } from '../blocks/spelling.ts';
import { checkRowCount } from './error.ts';
import { readRemark } from './meaning/phrases.ts';
import { isNoBlock, LIFTED, readVerdict, type Verdict } from './meaning/verdict.ts';
import { apparentType, isBareTopLevelDomain } from './target.ts';

/** The names that a line or a cell begins with, and what it says of them. */
export interface Naming {
  names: string[];
  /** Names that are struck out. */
  struck: string[];
  remark: string;
  verdict?: Verdict;
}

const STRUCK = /~~([^~]+)~~|<(?:s|del|strike)>([^<]*)<\/(?:s|del|strike)>/gi;
/** Unicode's own mark for struck-out text. */
const STRIKE = '\u0336';
const WORD = /[\s,;、]*(?:(?:and|&|\+|\/)\s+)?([^\s,;、(]+)/gy;
/** "Suspended: a.example, b.example" */
const LABELLED = /^([^:.@]{1,40}):\s+(.+)/;
const REMARK_MARK = /^\s*(?:[#:;,([|=→]|\/\/|[-–—]+>?\s|\*+\(|$)/;

function markStruck(text: string): string {
  return text.replace(STRUCK, (_, one = '', other = '') => undisguise(one + other).replace(/[^\s,;]+/g, `${STRIKE}$&`));
}

export function withoutStruck(text: string): string {
  return text.replace(STRUCK, '').trim();
}

/** Undefined for text that begins with no name, or that goes on as a sentence about it. */
export function readNames(line: string): Naming | undefined {
  // An ad blocker's cosmetic rule begins with the sites it runs on.
  if (/\w#[#@?$]/.test(line)) return undefined;
  if (isBareTopLevelDomain(line)) return { names: [line], struck: [], remark: '' };
  const [, label = '', named = ''] = LABELLED.exec(line) ?? [];
  const verdict = readVerdict(label);
  const labelled = verdict && !LABELLED.test(named) ? readNames(named) : undefined;
  if (labelled) return { ...labelled, verdict: isNoBlock(labelled.verdict) ? labelled.verdict : verdict };
  const text = undisguise(markStruck(line.replace(/<\/?br ?\/?>/gi, ' ')));
  const naming: Naming = { names: [], struck: [], remark: '' };
  let end = 0;
  for (const match of text.matchAll(WORD)) {
    const [whole, word = ''] = match;
    const name = word.replaceAll(STRIKE, '');
    if (name.startsWith('#') || !apparentType(name)) break;
    checkRowCount((word === name ? naming.names : naming.struck).push(name.replace(/:$/, '')));
    end = match.index + whole.length - Number(name.endsWith(':'));
    if (name.endsWith(':')) break;
  }
  if (end === 0) return undefined;
  const rest = text.slice(end).replace(/\u0336\S*/g, '');
  const stated = readVerdict(rest.trim());
  if (!stated && !REMARK_MARK.test(rest)) return undefined;
  const remark = stated ? '' : rest.replace(/^[\s#:;,|=→/>–—-]+/, '').trim();
  return { ...naming, remark, verdict: stated ?? (remark ? readRemark(remark) : undefined) };
}

/** One row for each name, with what is said of it. */
export function rowsOf<Row extends { verdict?: Verdict }>(naming: Naming, row: Row): (Row & { target: string })[] {
  const { names, struck, verdict = row.verdict } = naming;
  return [
    ...names.map((target) => ({ ...row, target, verdict: isNoBlock(row.verdict) ? row.verdict : verdict })),
    ...struck.map((target) => ({ ...row, target, verdict: LIFTED })),
  ];
}
