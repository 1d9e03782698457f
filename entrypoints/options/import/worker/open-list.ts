import { KINDS, type Kind, type Severity } from '../../../../lib/blocks/model.ts';
import { KIND_RULES } from '../../../../lib/kinds/index.ts';
import { ListError, MAX_LIST_BYTES } from '../../../../lib/lists/error.ts';
import { parseList } from '../../../../lib/lists/parse.ts';
import type { ParsedList } from '../../../../lib/lists/types.ts';

export interface ListSummary extends Pick<ParsedList, 'format' | 'impliedSeverity'> {
  kinds: readonly Kind[];
  entries: number;
  problems: number;
  lifted: number;
  /** Some row has no severity of its own. */
  lacksSeverity: boolean;
  severities: Severity[];
}

export type Opening = ListSummary;

export async function openList(file: Blob, _name?: string): Promise<{ list?: ParsedList; opening: Opening }> {
  if (file.size > MAX_LIST_BYTES) throw new ListError('tooLarge');
  const list = parseList(new Uint8Array(await file.arrayBuffer()));
  const rows = [...list.entries, ...list.starred];
  const opening = {
    format: list.format,
    impliedSeverity: list.impliedSeverity,
    kinds: KINDS.filter((kind) => KIND_RULES[kind].targets === list.targets),
    entries: list.entries.length,
    problems: list.problems.length,
    lifted: list.lifted.length,
    lacksSeverity: rows.some(({ severity }) => !severity),
    severities: [...new Set(rows.flatMap(({ severity }) => severity ?? []))],
  };
  return { list, opening };
}

/** The rows of a list that this kind of block can take. */
export function partFor(kind: Kind, list: ParsedList): ParsedList {
  return KIND_RULES[kind].targets === list.targets ? list : { ...list, entries: [] };
}
