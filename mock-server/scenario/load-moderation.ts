import type { Instance } from '../state/instance.ts';
import type { Keyword } from '../state/records.ts';
import { InputError } from '../validate.ts';
import { eachRow, found, unused } from './places.ts';
import { account, freeId, user } from './references.ts';
import type { MastodonLayer } from './schema.ts';
import { dated } from './times.ts';

/** Mutes, filters, the server's rules and reports. */
export function loadModeration(db: Instance, layer: MastodonLayer, today: string): void {
  loadMutes(db, layer, today);
  loadFilters(db, layer);
  eachRow('mastodon.rules', layer.rules, (row) => db.rules.add({ ...row, id: freeId(db, 'rules', db.rules, row.id) }));
  loadReports(db, layer);
}

function loadMutes(db: Instance, layer: MastodonLayer, today: string): void {
  eachRow('mastodon.mutes', layer.mutes, ({ by, target, ...row }) => {
    const from = user(db, 'by', by);
    const to = account(db, 'target', target);
    unused('target', db.muteOf(from, to));
    const mutes = db.mutes.of(from);
    mutes.add({ ...row, id: freeId(db, 'mutes', mutes, row.id), from, to, createdAt: dated(row.createdAt, today) });
  });
}

function loadFilters(db: Instance, layer: MastodonLayer): void {
  // A keyword's routes do not name its filter, so its id is unique among all filters.
  const keywordIds = new Set(db.filters.all().flatMap(({ keywords }) => keywords.map(({ id }) => id)));
  eachRow('mastodon.filters', layer.filters, (row) => {
    const owner = user(db, 'owner', row.owner);
    const keywords: Keyword[] = [];
    eachRow('keywords', row.keywords, (keyword) => {
      const id = db.takeId('keywords', keyword.id);
      unused('id', keywordIds.has(id));
      keywordIds.add(id);
      keywords.push({ ...keyword, id });
    });
    const filters = db.filters.of(owner);
    filters.add({ ...row, id: freeId(db, 'filters', filters, row.id), owner, keywords });
  });
}

function loadReports(db: Instance, layer: MastodonLayer): void {
  eachRow('mastodon.reports', layer.reports, (row) => {
    const by = account(db, 'by', row.by);
    const target = account(db, 'target', row.target);
    row.posts.forEach((id, index) => {
      if (db.deletedIds.has(id)) return;
      const { author } = found(`posts[${index}]`, id, db.statusWithId(id));
      if (author !== target) throw new InputError(`posts[${index}]: "${id}" is not the target's`);
    });
    for (const [index, id] of row.rules.entries()) found(`rules[${index}]`, String(id), db.rules.withId(id));
    const category = row.category ?? (row.rules.length > 0 ? 'violation' : 'other');
    db.reports.add({ ...row, id: freeId(db, 'reports', db.reports, row.id), by, target, category });
  });
}
