import { FILTER_ENDS, filtersIn, isPalisades, MARKER, PLACES } from './filters.ts';
import type { Simulation } from './simulation.ts';
import { ADMIN_LISTS, APPNET, FILTERS, HOME, type ListName, MUTE_SPANS, meIn, TARGETS } from './world.ts';

type Call = [method: string, address: string, body?: object];

/** Makes a filter of the user's own that looks like Palisade's, or edits one of Palisade's. */
function filterRequestFor(sim: Simulation, site: string): Call {
  const { random, ledger } = sim;
  const filter = random.pick(filtersIn(sim.server.mock.world).filter(isPalisades));
  if (!filter || random.chance(0.15)) {
    const keywords = random.some([`://${site}/`, `.${site}/`, site, `${MARKER}s`], 4);
    const title = random.pick(['Links', 'Links hidden by me', 'Not Links hidden by Palisade']);
    const settings = { title, context: PLACES, filter_action: random.pick(['hide', 'warn']) };
    return ['POST', HOME + FILTERS, { ...settings, keywords_attributes: keywords.map((keyword) => ({ keyword })) }];
  }
  ledger.filterEditedAt = sim.now();
  const path = `${HOME}${FILTERS}/${filter.id}`;
  const keyword = random.pick(filter.keywords);
  return random.weighted<Call>([
    [2, ['PUT', path, { title: 'Renamed' }]],
    [2, ['PUT', path, { context: random.pick([['home'], ['home', 'public'], PLACES]) }]],
    [2, ['PUT', path, { expires_in: random.pick([FILTER_ENDS.past, FILTER_ENDS.ahead, '']) }]],
    [1, ['PUT', path, { filter_action: random.pick(['hide', 'warn']) }]],
    [1, ['POST', `${path}/keywords`, { keyword: random.pick([site, `://${site}`, `://${site}/news/`]) }]],
    [keyword ? 4 : 0, ['DELETE', `${HOME}${FILTERS}/keywords/${keyword?.id}`]],
    [1, ['DELETE', path]],
  ]);
}

function requestFor(sim: Simulation, list: ListName, target: string): Call {
  const { random, ledger } = sim;
  const { mastodon, appnet } = sim.server.mock.world;
  const row = ledger.rows[list]?.get(target);
  const method = row ? 'DELETE' : 'POST';
  if (list === 'appnet') return [method, `${APPNET}/users/${appnet.named(target.replace(/@.*/, ''))?.id}/block`];
  if (list === 'domain') return [method, `${HOME}/api/v1/domain_blocks?domain=${target}`];
  if (list === 'link') return filterRequestFor(sim, target);
  if (list === 'mute') {
    const path = `${HOME}/api/v1/accounts/${mastodon.accountAt(target)?.id}`;
    if (row && random.chance(0.6)) return ['POST', `${path}/unmute`];
    return ['POST', `${path}/mute`, { notifications: random.chance(0.5), duration: random.pick(MUTE_SPANS) }];
  }
  if (list === 'account') {
    return ['POST', `${HOME}/api/v1/accounts/${mastodon.accountAt(target)?.id}/${row ? 'unblock' : 'block'}`];
  }
  const path = `${HOME}/api/v1/admin/${Object.entries(ADMIN_LISTS).find(([, name]) => name === list)?.[0]}`;
  const settings = {
    severity: random.pick(['noop', 'silence', 'suspend']),
    private_comment: random.pick(['', 'theirs']),
  };
  if (!row) return ['POST', path, { domain: target, canonical_email_hash: target, ...settings }];
  return list === 'serverDomain' && random.chance(0.5)
    ? ['PUT', `${path}/${row.id}`, settings]
    : ['DELETE', `${path}/${row.id}`];
}

/** Another app of the same user, or another moderator, blocks, edits or unblocks something. */
export async function changeElsewhere(
  sim: Simulation,
  list: ListName,
  target = sim.random.pick(TARGETS[list]),
): Promise<void> {
  sim.endMutes();
  const [method, address, body] = requestFor(sim, list, target);
  const token = list === 'appnet' ? 'other-appnet-client' : 'other-client';
  const headers = { authorization: `Bearer ${token}`, 'content-type': 'application/json' };
  const answer = await sim.server.handle({ method, url: new URL(address), headers, body: JSON.stringify(body) });
  const { status } = answer;
  if (address === HOME + FILTERS && status === 200) sim.ledger.ownFilters.add(Number(JSON.parse(answer.body).id));
  sim.log(`elsewhere: ${method} ${address} ${JSON.stringify(body) ?? ''} ${status}`);
  sim.ledger.observe(sim.now(), list);
}

/** A moderator suspends one account, or lets it back. The user's block or mute of it stands meanwhile. */
export function suspendElsewhere(sim: Simulation): void {
  const { ledger, random } = sim;
  const account = sim.server.mock.world.mastodon.accountAt(random.pick(TARGETS.account));
  account.suspended = !account.suspended;
  ledger.hasSuspendedAccount = true;
  sim.log(`elsewhere: ${account.username} is ${account.suspended ? 'suspended' : 'let back'}`);
  for (const list of ['account', 'mute'] as const) ledger.observe(sim.now(), list);
}

export function followElsewhere(sim: Simulation): void {
  const { world } = sim.server.mock;
  const db = world.mastodon;
  const me = meIn(world);
  const handle = sim.random.pick(TARGETS.account);
  const other = db.accountAt(handle);
  if (!other?.known || db.blocks(me, other) || db.blocksDomainOf(me, other) || db.isSuspended(other)) return;
  const [from, to] = sim.random.chance(0.5) ? [me, other] : [other, me];
  if (db.follows(from, to)) return;
  db.addFollow({ id: db.takeId('follows'), from, to, createdAt: sim.server.mock.timestamp() });
  sim.log(`elsewhere: ${from.username} follows ${to.username}`);
  sim.ledger.observe(sim.now(), 'account');
}
