import { judgeCache } from '../at-rest.ts';
import { changeElsewhere, followElsewhere } from '../other-client.ts';
import { Random } from '../random.ts';
import { moveSome, passTime, setDiskFull, settle } from '../sequence.ts';
import { Simulation } from '../simulation.ts';
import { makeWorld } from '../world.ts';
import { judgeRest } from './at-rest.ts';
import { Follower } from './follower.ts';
import { SubscriptionOracle } from './oracle.ts';
import { type Kind, MockWithLists, Publisher } from './publisher.ts';

const ROUNDS = 3;
const STEPS = 14;
const MINUTE = 60_000;
const HOUR = 60 * MINUTE;
const START = Date.UTC(2030, 0, 1);

const clock = { time: START };
const servers = (['documented', 'current'] as const).flatMap((dialect) =>
  [1, 1, 0.1].map(
    (limitScale) => new MockWithLists({ dialect, rateLimit: { limitScale } }, makeWorld, () => clock.time),
  ),
);

interface Setup {
  sim: Simulation;
  user: Follower;
  oracle: SubscriptionOracle;
  publishers: Publisher[];
}

async function publish({ sim, user, oracle, publishers }: Setup): Promise<void> {
  const publisher = sim.random.pick(publishers);
  const what = publisher.change();
  sim.log(`${publisher.url} ${what}: ${publisher.broken?.[0] ?? [...publisher.rows].join(' ')}`);
  const list = oracle.lists.all.find(({ stored }) => stored.url === publisher.url);
  if (list && sim.random.chance(0.75)) await user.check(list);
}

/** `byHand` and `choices` say how much is done by hand, and how often the user changes the lists' settings. */
async function act(setup: Setup, byHand: number, choices: number): Promise<void> {
  const { sim, user, oracle, publishers } = setup;
  const { random, disk } = sim;
  const { kind, lists } = oracle;
  const list = random.pick(lists.all);
  const doubted = lists.all.find(({ stored }) => stored.doubt);
  const unfollowed = publishers.filter(({ url }) => !lists.all.some(({ stored }) => stored.url === url));
  const isSignedOut = (await sim.screen.get('connections', user.key.connectionId))?.signedOut;
  const isAsked = [...sim.ledger.entries.values()].some(({ action }) => action.state === 'asking');
  await random.weighted<() => unknown>([
    [12, () => publish(setup)],
    [list ? (0.5 + choices) * unfollowed.length : 40, () => user.subscribe(random.pick(unfollowed))],
    [list ? 1 : 0, () => user.check(list)],
    [1, () => user.checkAll()],
    [doubted ? 3 * choices : 0, () => doubted && user.trust(doubted)],
    [list ? 2 * choices : 0, () => user.choose(list)],
    [list ? 1.2 * choices : 0, () => user.agree()],
    [list ? choices : 0, () => user.unsubscribe(list)],
    [lists.agreement ? 3 * choices : 0, () => user.openReview()],
    [user.open ? 5 : 0, () => user.decide()],
    [user.waiting.length > 0 ? 3 * byHand : 0, () => user.cancelOne()],
    [2 * byHand, () => user.submit(kind, random.pick(['popup', 'manager']))],
    [0.3 * byHand, () => user.submit(kind, 'import')],
    [3 * byHand, () => user.revisit()],
    [0.4 * byHand, () => user.writeNote(kind)],
    [2.5 * byHand, () => changeElsewhere(sim, kind)],
    [isAsked ? 4 : 0, () => user.answer()],
    [0.6, () => user.clearHistory()],
    [1.5, () => user.sync(kind)],
    [0.5, () => user.comeOnline()],
    [isSignedOut ? 10 : 0, () => user.signIn('mastodon')],
    [0.15, () => user.revoke('mastodon')],
    [0.5, () => followElsewhere(sim)],
    [3, () => passTime(sim, random.pick([1000, 2000, 2000, 10_000, 10_000, 70_000, 6 * MINUTE]))],
    [0.15, () => passTime(sim, 25 * HOUR)],
    [sim.engine ? 1 : 0, () => sim.stopWorker()],
    [2.5, () => Object.assign(sim, { stopIn: 1 + random.below(60) })],
    [disk.isFull ? 20 : 0.7, () => setDiskFull(sim, !disk.isFull)],
  ])();
}

/** Ends the faults. From there the engine's own wake-ups must evaluate whatever is left. */
async function comeToRest({ sim, user }: Setup): Promise<void> {
  for (let round = 0; round < 100; round += 1) {
    await settle(sim, user);
    const isBehind = (await sim.screen.getAll('subscriptionGroups')).some(
      ({ backlog, batchIds }) => backlog || batchIds.length > 0,
    );
    if (!isBehind && sim.alarm > sim.now() + MINUTE) return;
    await passTime(sim, Math.max(0, sim.alarm - sim.now()));
  }
  sim.ledger.require(false, 'the weighing never ends');
}

/** A rate limit can put a sync off, and it is then made up for with a quick one. */
async function syncFully(setup: Setup): Promise<void> {
  const { sim, user, oracle } = setup;
  const { connectionId } = user.key;
  const askedAt = sim.now();
  for (let tries = 0; tries < 5; tries += 1) {
    await user.send('syncs', (engine) => engine.sync(connectionId, 'full', oracle.kind));
    await comeToRest(setup);
    if (((await sim.screen.get('syncs', [connectionId, oracle.kind]))?.completedAt ?? 0) >= askedAt) return;
  }
}

/** Runs one seeded sequence. The result's ledger holds the faults found. */
export async function runSequence(seed: number): Promise<Simulation> {
  const random = new Random(seed);
  const server = servers[seed % servers.length] as MockWithLists;
  clock.time = START + random.below(15 * MINUTE);
  server.mock.reset();
  const skew = random.pick([0, 0, 0, 20_000, HOUR, -HOUR]);
  const sim = new Simulation(server, clock, random, { skew, pageSize: random.pick([undefined, 4]), faultRate: 0 });
  const kind = random.pick<Kind>(['domain', 'domain', 'serverDomain', 'serverDomain', 'serverDomain', 'account']);
  const names = ['one', 'two', 'three'].slice(0, 2 + random.below(2));
  const publishers = names.map((name) => new Publisher(name, kind, random));
  server.publishers = publishers;
  const oracle = new SubscriptionOracle(sim, kind, publishers);
  const user = new Follower(sim, oracle);
  const setup = { sim, user, oracle, publishers };
  sim.screen = await sim.disk.read();
  sim.log(JSON.stringify({ ...sim.conditions, dialect: server.mock.dialect.name, kind }));

  for (let count = random.below(3); count > 0; count -= 1) await changeElsewhere(sim, kind);
  clock.time += 20 * MINUTE;
  await user.signIn('mastodon');
  await sim.drain();
  // Most sequences start with lists whose blocks are in place, so that there is something to withdraw.
  for (const publisher of publishers.slice(0, random.pick([0, 1, 1, 2, 2]))) {
    await user.subscribe(publisher);
    await sim.drain();
  }

  for (let round = 0; round < ROUNDS && sim.ledger.faults.length === 0; round += 1) {
    const since = round === 0 ? 0 : sim.now();
    const [byHand, choices] = [random.pick([0, 1, 1, 2]), random.pick([0, 1, 1, 2])];
    const isSlow = random.chance(0.3);
    sim.conditions.faultRate = random.pick([0.03, 0.15, 0.35]);
    for (let step = 0; step < STEPS; step += 1) {
      clock.time += 1 + random.below(300);
      await act(setup, byHand, choices);
      // On a slow network, the lists and the user change their minds while writes wait.
      await (isSlow && random.chance(0.5) ? sim.quiet() : moveSome(sim));
    }
    await comeToRest(setup);
    await syncFully(setup);
    sim.log('at rest');
    await judgeCache(sim, user, [kind], 'at rest');
    await judgeRest(sim, user, oracle, since);
  }
  return sim;
}
