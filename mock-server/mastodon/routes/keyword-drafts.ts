import { isFields, Params } from '../../http/params.ts';
import { Refusal } from '../../http/refusal.ts';
import type { Instance } from '../../state/instance.ts';
import type { Keyword } from '../../state/records.ts';
import { blank, notFound, tooLong } from '../errors.ts';
import { columnFlag } from './column-flag.ts';

/** A keyword as a request would leave it. A new one has no id until it is saved. */
export type KeywordDraft = Omit<Keyword, 'id'> & { id?: number };

const NESTED = 'keywords_attributes';
const MAX_KEYWORD_LENGTH = 512;
const UNSENT: KeywordDraft = { keyword: '', wholeWord: true };

export function draftKeyword(params: Params, before: KeywordDraft = UNSENT): KeywordDraft {
  return {
    id: before.id,
    keyword: params.has('keyword') ? (params.text('keyword') ?? '') : before.keyword,
    wholeWord: columnFlag(params, 'whole_word', before.wholeWord),
  };
}

export function keywordErrors(label: string, { keyword }: KeywordDraft): string[] {
  return [...blank(label, keyword), ...tooLong(label, keyword, MAX_KEYWORD_LENGTH)];
}

export function saveKeyword(db: Instance, draft: KeywordDraft): Keyword {
  return { ...draft, id: db.takeId('keywords', draft.id) };
}

/** A filter's keywords after `keywords_attributes`, as Rails applies nested attributes. It changes nothing yet. */
export function draftKeywords(params: Params, before: Keyword[]): KeywordDraft[] {
  const existing = new Map<string, KeywordDraft>(before.map((keyword) => [String(keyword.id), keyword]));
  const destroyed = new Set<string>();
  const added: KeywordDraft[] = [];
  for (const change of nestedChanges(params)) {
    const id = change.filled('id');
    if (id === undefined) {
      if (!change.flag('_destroy') && !isAllBlank(change)) added.push(draftKeyword(change));
      continue;
    }
    const keyword = existing.get(id);
    if (!keyword) throw notFound();
    if (change.flag('_destroy')) destroyed.add(id);
    else existing.set(id, draftKeyword(change, keyword));
  }
  for (const id of destroyed) existing.delete(id);
  return [...existing.values(), ...added];
}

/** To Rails, JSON's false is blank, and a form's "false" is not. */
function isAllBlank(change: Params): boolean {
  return ['keyword', 'whole_word'].every((name) => change.raw(name) === false || !change.filled(name));
}

/** An array, an object keyed by numbers as a form sends it, or a single change that has an id. */
function nestedChanges(params: Params): Params[] {
  const sent = params.raw(NESTED) ?? [];
  const changes: unknown[] = isFields(sent) && !('id' in sent) ? Object.values(sent) : [sent].flat();
  if (!changes.every(isFields)) throw new Refusal(400, `The parameter ${NESTED} must be an array of objects`);
  return changes.map((fields) => new Params(fields));
}
