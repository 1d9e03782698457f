import type { Call, Reply, Route } from '../../http/call.ts';
import { FILTER_ACTIONS, FILTER_CONTEXTS, type FilterContext } from '../../state/enums.ts';
import type { Filter } from '../../state/records.ts';
import { requireUser } from '../auth.ts';
import { blank, tooLong, validationFailed } from '../errors.ts';
import { filterEntity } from '../filter-entities.ts';
import { READ_FILTERS, WRITE_FILTERS } from '../oauth/scopes.ts';
import { rowInPath } from '../paging.ts';
import { expiryIn } from './expiry.ts';
import { draftKeywords, keywordErrors, saveKeyword } from './keyword-drafts.ts';

type Settings = Omit<Filter, 'id' | 'owner'>;

const PATH = '/api/v2/filters';
const MAX_TITLE_LENGTH = 256;
const UNSENT: Settings = { title: '', context: [], action: 'warn', expiresAt: null, keywords: [] };

export const filterRoutes: Route[] = [
  { method: 'get', path: PATH, handle: listAll },
  { method: 'post', path: PATH, handle: create },
  { method: 'get', path: `${PATH}/:id`, handle: (call) => ({ json: filterEntity(filterInPath(call, READ_FILTERS)) }) },
  { method: 'put', path: `${PATH}/:id`, handle: update },
  { method: 'patch', path: `${PATH}/:id`, handle: update },
  { method: 'delete', path: `${PATH}/:id`, handle: remove },
];

export function filterInPath(call: Call, scopes: string[]): Filter {
  return rowInPath(call, call.db.filters.of(requireUser(call, scopes)));
}

/** Expired filters are listed too. */
function listAll(call: Call): Reply {
  return { json: call.db.filters.of(requireUser(call, READ_FILTERS)).rows.map(filterEntity) };
}

function create(call: Call): Reply {
  const { db } = call;
  const owner = requireUser(call, WRITE_FILTERS);
  const settings = readSettings(call, UNSENT);
  return { json: filterEntity(db.filters.of(owner).add({ id: db.takeId('filters'), owner, ...settings })) };
}

function update(call: Call): Reply {
  const filter = filterInPath(call, WRITE_FILTERS);
  return { json: filterEntity(Object.assign(filter, readSettings(call, filter))) };
}

function remove(call: Call): Reply {
  const { id, owner } = filterInPath(call, WRITE_FILTERS);
  call.db.filters.of(owner).remove(String(id));
  return { json: {} };
}

/** Every refusal comes from here, before anything has changed. */
function readSettings(call: Call, before: Settings): Settings {
  const { db, params } = call;
  const title = params.has('title') ? (params.text('title') ?? '') : before.title;
  const sentAction = params.has('filter_action') ? params.text('filter_action') : before.action;
  const action = FILTER_ACTIONS.find((name) => name === sentAction);
  const sentContext = params.array('context')?.flatMap((name) => name.trim() || []) ?? before.context;
  const context = sentContext.filter(isContext);
  const expiresAt = params.has('expires_in') ? readExpiry(call) : before.expiresAt;
  const drafts = draftKeywords(params, before.keywords);

  const errors = new Set([
    ...(action ? [] : ['Action is not included in the list']),
    ...drafts.flatMap((draft) => keywordErrors('Keywords keyword', draft)),
    ...blank('Title', title),
    ...blank('Context', sentContext.join('')),
    ...tooLong('Title', title, MAX_TITLE_LENGTH),
  ]);
  if (context.length === 0 || context.length < sentContext.length) {
    errors.add('Context None or invalid context supplied');
  }
  if (!action || errors.size > 0) throw validationFailed(...errors);
  const keywords = drafts.map((draft) => saveKeyword(db, draft));
  return { title, context, action, expiresAt, keywords };
}

function isContext(name: string): name is FilterContext {
  return FILTER_CONTEXTS.some((context) => context === name);
}

/** Only a blank means never. Unlike a mute's duration, 0 ends a filter at once. */
function readExpiry(call: Call): string | null {
  const seconds = call.params.integer('expires_in');
  return seconds === undefined ? null : expiryIn(call, seconds);
}
