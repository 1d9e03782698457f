import { createHash } from 'node:crypto';
import { Review } from '../../../lib/features/review/review.ts';
import { readSuggestions } from '../../../lib/features/subscriptions/suggestions.ts';
import { on, seen } from '../api/network.ts';
import { Rig } from './support.ts';

export const HOST = 'https://lists.example';
export const HEADER = '#domain,#severity,#reject_media,#reject_reports,#public_comment,#obfuscate';
/** Rows such as `a.example suspend spam`, in Mastodon's CSV. */
export const csv = (...rows) =>
  [
    HEADER,
    ...rows
      .map((row) => row.split(' '))
      .map(([name, severity = 'silence', why = '']) => `${name},${severity},false,false,${why},false`),
  ].join('\n');

/** An engine, and a host of lists that answers conditional requests. It forbids caching, since Node has no cache. */
export async function following(kind = 'domain', setting = {}, token = undefined) {
  const rig = await Rig.connected(setting, token);
  const files = new Map();
  const answers = [];
  on(`GET ${HOST}/*`, ({ url }, request) => {
    const file = files.get(url.pathname.slice(1)) ?? new Response('gone', { status: 404 });
    if (typeof file !== 'string') return file;
    const headers = { ETag: `"${createHash('md5').update(file).digest('hex')}"`, 'Cache-Control': 'no-store' };
    const status = request.headers.get('If-None-Match') === headers.ETag ? 304 : 200;
    answers.push(status);
    return new Response(status === 304 ? null : file, { status, headers });
  });
  const ids = new Map();

  async function settled(work) {
    const result = await work;
    await rig.settled();
    await rig.pass(2000);
    return result;
  }

  async function review(which = 'waiting') {
    const connection = await rig.db.get('connections', rig.connectionId);
    const [list, baseline, suggested] = await readSuggestions(rig.db, rig.list(kind), which);
    const options = {
      connection,
      kind,
      source: 'lists',
      defaultSeverity: 'silence',
      neverBlock: [],
      suggestions: which,
    };
    const made = new Review(list, options, baseline, suggested);
    const targets = made.toSurvey();
    if (targets.length > 0) made.setLosses([...(await rig.engine.surveyLosses(rig.list(kind), targets)).entries()]);
    return made;
  }

  const lists = {
    rig,
    answers,
    settled,
    review,
    /** As a browser that was closed for this long. */
    sleep(time) {
      rig.time += time;
      return settled(rig.wake());
    },
    id: (name) => ids.get(name),
    publish: (name, file) => files.set(name, Array.isArray(file) ? file.join('\n') : file),
    async subscribe(name, file, choices = {}) {
      lists.publish(name, file);
      const request = { ...rig.list(kind), url: `${HOST}/${name}`, apply: 'automatic', ...choices };
      ids.set(name, await settled(rig.engine.subscriptions.add(request)));
    },
    check: (name, isTrusted = false) => settled(rig.engine.subscriptions.check(ids.get(name), isTrusted)),
    async change(name, file) {
      lists.publish(name, file);
      seen.length = 0;
      await lists.check(name);
    },
    agree: (needed, takes = 'mildest') => settled(rig.engine.subscriptions.agree(rig.list(kind), { needed, takes })),
    dismiss: (targets = undefined) => settled(rig.engine.subscriptions.dismiss(rig.list(kind), targets)),
    unsubscribe: (name, lifts) => settled(rig.engine.subscriptions.remove(ids.get(name), lifts)),
    stored: (name) => rig.db.get('subscriptions', ids.get(name)),
    group: () => rig.db.get('subscriptionGroups', [rig.connectionId, kind]),
    count: async () => (await lists.group()).suggestions,
    blocked: () => rig.onServer(kind),
    severities: () =>
      Object.fromEntries(Array.from(rig.rows(kind), ([target, { fields }]) => [target, fields.severity])),
    batches: () => rig.db.getAll('batches'),

    /** Each row of the review as its status, its target and its cautions. */
    async rows(which = 'waiting') {
      const { rows } = (await review(which)).view({ filter: 'all', search: '', limit: 1000 });
      return rows.map(({ status, target, cautions }) => [status, target, ...cautions].join(' '));
    },

    /** Sends what starts ticked, and these too. */
    async accept(targets = [], which = 'waiting') {
      const made = await review(which);
      for (const target of targets) made.tick(target, true);
      const { requests } = made.sending(made.snapshot().revision);
      return settled(rig.submit(kind, requests, { origin: 'subscription', source: 'lists' }));
    },
  };
  return lists;
}
