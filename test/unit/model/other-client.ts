import type { Simulation } from './simulation.ts';
import { ADMIN_LISTS, APPNET, HOME, type ListName, meIn, TARGETS } from './world.ts';

function requestFor(sim: Simulation, list: ListName, target: string): [method: string, address: string, body?: object] {
  const { random, ledger } = sim;
  const { mastodon, appnet } = sim.server.mock.world;
  const row = ledger.rows[list]?.get(target);
  const method = row ? 'DELETE' : 'POST';
  if (list === 'appnet') return [method, `${APPNET}/users/${appnet.named(target.replace(/@.*/, ''))?.id}/block`];
  if (list === 'domain') return [method, `${HOME}/api/v1/domain_blocks?domain=${target}`];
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
export async function changeElsewhere(sim: Simulation, list: ListName): Promise<void> {
  const [method, address, body] = requestFor(sim, list, sim.random.pick(TARGETS[list]));
  const token = list === 'appnet' ? 'other-appnet-client' : 'other-client';
  const headers = { authorization: `Bearer ${token}`, 'content-type': 'application/json' };
  const { status } = await sim.server.handle({ method, url: new URL(address), headers, body: JSON.stringify(body) });
  sim.log(`elsewhere: ${method} ${address} ${JSON.stringify(body) ?? ''} ${status}`);
  sim.ledger.observe(sim.now(), list);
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
