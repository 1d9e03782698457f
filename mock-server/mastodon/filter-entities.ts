import type { Filter, Keyword } from '../state/records.ts';
import type { Entity } from './entities.ts';

/** As a status names a filter that it matches. */
export function filterSummary({ id, title, context, expiresAt, action }: Filter): Entity {
  return { id: String(id), title, context, expires_at: expiresAt, filter_action: action };
}

export function filterEntity(filter: Filter): Entity {
  return { ...filterSummary(filter), keywords: filter.keywords.map(keywordEntity), statuses: [] };
}

export function keywordEntity({ id, keyword, wholeWord }: Keyword): Entity {
  return { id: String(id), keyword, whole_word: wholeWord };
}
