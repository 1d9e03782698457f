import type { Call, Reply, Route } from '../../http/call.ts';
import type { Filter, Keyword } from '../../state/records.ts';
import { requireUser } from '../auth.ts';
import { assertValid, notFound } from '../errors.ts';
import { keywordEntity } from '../filter-entities.ts';
import { READ_FILTERS, WRITE_FILTERS } from '../oauth/scopes.ts';
import { filterInPath } from './filters.ts';
import { draftKeyword, keywordErrors, saveKeyword } from './keyword-drafts.ts';

const OF_FILTER = '/api/v2/filters/:id/keywords';
const ONE = '/api/v2/filters/keywords/:id';

export const keywordRoutes: Route[] = [
  { method: 'get', path: OF_FILTER, handle: listAll },
  { method: 'post', path: OF_FILTER, handle: create },
  { method: 'get', path: ONE, handle: (call) => ({ json: keywordEntity(keywordInPath(call, READ_FILTERS).keyword) }) },
  { method: 'put', path: ONE, handle: update },
  { method: 'patch', path: ONE, handle: update },
  { method: 'delete', path: ONE, handle: remove },
];

function keywordInPath(call: Call, scopes: string[]): { filter: Filter; keyword: Keyword } {
  const sought = Number.parseInt(call.segments.id ?? '', 10);
  for (const filter of call.db.filters.of(requireUser(call, scopes)).rows) {
    const keyword = filter.keywords.find(({ id }) => id === sought);
    if (keyword) return { filter, keyword };
  }
  throw notFound();
}

function readKeyword({ db, params }: Call, before?: Keyword): Keyword {
  const draft = draftKeyword(params, before);
  assertValid(keywordErrors('Keyword', draft));
  return saveKeyword(db, draft);
}

function listAll(call: Call): Reply {
  return { json: filterInPath(call, READ_FILTERS).keywords.map(keywordEntity) };
}

function create(call: Call): Reply {
  const { keywords } = filterInPath(call, WRITE_FILTERS);
  const keyword = readKeyword(call);
  keywords.push(keyword);
  return { json: keywordEntity(keyword) };
}

function update(call: Call): Reply {
  const { keyword } = keywordInPath(call, WRITE_FILTERS);
  return { json: keywordEntity(Object.assign(keyword, readKeyword(call, keyword))) };
}

function remove(call: Call): Reply {
  const { filter, keyword } = keywordInPath(call, WRITE_FILTERS);
  filter.keywords = filter.keywords.filter((other) => other !== keyword);
  return { json: {} };
}
