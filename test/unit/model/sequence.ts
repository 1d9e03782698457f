import { judgeAlarm, judgeCache, judgeHistory, judgeSuspended } from './at-rest.ts';
import { isOpen } from './oracle.ts';
import { changeElsewhere, followElsewhere, suspendElsewhere } from './other-client.ts';
import { Random } from './random.ts';
import { Simulation, turn } from './simulation.ts';
import { SocketlessMock } from './socketless-mock.ts';
import { User } from './user.ts';
import { LISTS, type ListName, makeWorld } from './world.ts';

const STEPS = 30;
const MINUTE = 60_000;
const HOUR = 60 * MINUTE;
const START = Date.UTC(2030, 0, 1);

const clock = { time: START };
const servers = (['documented', 'current'] as const).flatMap((dialect) =>
  [1, 1, 0.1].map(
    (limitScale) => new SocketlessMock({ dialect, rateLimit: { limitScale } }, makeWorld, () => clock.time),
  ),
);

export async function passTime(sim: Simulation, time: number): Promise<void> {
  // No request stays out for minutes.
  if (time > 2000) await sim.drain();
  sim.clock.time += time;
  if (sim.alarm <= sim.now()) await sim.wake();
}

/** Another app lifts a block and makes it anew, as a rule with a sync between. */
async function replaceElsewhere(sim: Simulation, user: User, list: ListName): Promise<void> {
  const target = sim.random.pick([...sim.ledger.rows[list].keys()]);
  if (!target) return;
  await changeElsewhere(sim, list, target);
  if (sim.random.chance(0.8)) {
    await user.sync(list, 'full');
    await sim.drain();
  }
  sim.clock.time += 1;
  await changeElsewhere(sim, list, target);
}

async function act(sim: Simulation, user: User, list: ListName, isAlone: boolean): Promise<void> {
  const { random, disk } = sim;
  const service = list === 'appnet' ? 'appnet' : 'mastodon';
  const isSignedOut = (await sim.screen.get('connections', user.keyOf(list).connectionId))?.signedOut;
  const isAsked = [...sim.ledger.entries.values()].some(({ action }) => action.state === 'asking');
  await random.weighted<() => unknown>([
    [8, () => user.submit(list, random.pick(['popup', 'page', 'manager']))],
    [user.blocksSites ? 8 : 0, () => user.submit('domain', 'popup')],
    [3, () => user.submit(list, 'import')],
    [6, () => user.revisit()],
    [isAsked ? 8 : 0, () => user.answer()],
    [user.regrettable() ? 6 : 0, () => user.regret()],
    [1, () => user.writeNote(list)],
    [3, () => user.edit(list)],
    [1, () => user.blockAgain(list)],
    [1.5, () => user.openPopup(list)],
    [2, () => user.sync(list)],
    [1, () => user.comeOnline()],
    [isSignedOut ? 10 : 0.1, () => user.signIn(service)],
    [0.3, () => user.revoke(service)],
    [isAlone ? 0 : 4, () => changeElsewhere(sim, list)],
    [isAlone ? 0 : 1.5, () => replaceElsewhere(sim, user, list)],
    [!isAlone && (list === 'account' || list === 'mute') ? 1 : 0, () => suspendElsewhere(sim)],
    [1.5, () => followElsewhere(sim)],
    [sim.areJobsHeld ? 0.5 : 0, () => sim.holdJobs(false)],
    [3, () => passTime(sim, random.pick([1000, 2000, 10_000, 70_000, 12 * MINUTE]))],
    [sim.engine ? 1 : 0, () => sim.stopWorker()],
    [1.5, () => Object.assign(sim, { stopIn: 1 + random.below(25) })],
    [disk.isFull ? 15 : 0.7, () => setDiskFull(sim, !disk.isFull)],
  ])();
}

export function setDiskFull(sim: Simulation, isFull: boolean): void {
  sim.disk.isFull = isFull;
  sim.log(isFull ? 'the disk is full' : 'the disk has room');
  if (isFull) sim.met.add('full disk');
  sim.doubtSent();
}

/** Lets a little happen before the next step. */
export async function moveSome(sim: Simulation): Promise<void> {
  const { random } = sim;
  await sim.quiet();
  for (let moves = random.pick([0, 1, 3, 8, 20]); moves > 0 && sim.flights.length > 0; moves -= 1) {
    await sim.moveOne();
    // Sometimes the user's next step falls among the engine's transactions.
    if (moves === 1 && !Number.isFinite(sim.stopIn))
      for (let turns = random.below(12); turns > 0; turns -= 1) await turn();
    else await sim.quiet();
  }
}

/** Ends the faults and answers every question. From there the engine's own wake-ups must finish the work. */
export async function settle(sim: Simulation, user: User): Promise<void> {
  Object.assign(sim, { stopIn: Number.POSITIVE_INFINITY }).conditions.faultRate = 0;
  setDiskFull(sim, false);
  await sim.quiet();
  await sim.worker();
  for (let round = 0; round < 200; round += 1) {
    await sim.drain();
    sim.clock.time += 1;
    const signedOut = (await sim.screen.getAll('connections')).find((connection) => connection.signedOut);
    const paused = [...sim.ledger.batches.values()].find((batch) => batch.paused);
    const isWaiting = [...sim.ledger.entries.values()].some(({ action }) => isOpen(action));
    const isUnsynced = (await sim.screen.getAll('syncs')).some(({ problem, pass }) => problem || pass);
    if (signedOut) {
      await passTime(sim, MINUTE);
      await user.signIn(signedOut.service);
    }
    if (paused) await user.control('resume', { batchId: paused.id });
    if (paused || (await user.answer())) continue;
    if (!isWaiting && !isUnsynced && !signedOut) return;
    await sim.drain();
    if (!signedOut) judgeAlarm(sim);
    if (sim.alarm === Number.POSITIVE_INFINITY) continue;
    await passTime(sim, Math.max(0, sim.alarm - sim.now()));
  }
  sim.ledger.require(false, 'the work never ends');
}

/** However late the server ends follows, pressing Follow again once more brings back those that it had left alone. */
async function followAfterLateJobs(sim: Simulation, user: User): Promise<void> {
  const { ledger } = sim;
  for (
    let batch = user.regrettable(), tries = 0;
    batch && sim.areJobsHeld && tries < 4;
    batch = user.regrettable(), tries += 1
  ) {
    await user.regret();
    await settle(sim, user);
  }
  sim.holdJobs(false);
  for (const batch of [...ledger.batches.values()].filter(
    ({ origin, undoneBy }) => origin === 'followAgain' && !undoneBy,
  )) {
    const lost = ledger
      .entriesOf(batch.id)
      .filter(({ action }) => action.state === 'skipped' && !ledger.isFollowed(action.target));
    if (lost.length === 0) continue;
    await user.control('followAgain', { batchId: batch.id });
    await settle(sim, user);
    for (const entry of lost) {
      const isBack = ledger.isFollowed(entry.action.target);
      if (isBack) sim.met.add('followed again after a late job');
      // The server refuses one who has been blocked or suspended since.
      ledger.require(isBack || entry.action.state === 'failed', 'a follow that ended late is not back', entry);
    }
  }
}

/** One or two lists, and at times those that a click on them can lead to. `PALISADE_MODEL_LISTS` names them instead. */
function chooseLists(random: Random): ListName[] {
  const named = LISTS.filter((list) => process.env.PALISADE_MODEL_LISTS?.split(',').includes(list));
  if (named.length > 0) return named;
  const lists = random.some([...LISTS, 'serverDomain', 'domain', 'account'] as const, 2);
  if (lists.includes('domain') && random.chance(0.3)) lists.push('link');
  else if ((lists.includes('domain') || lists.includes('account')) && random.chance(0.2)) lists.push('mute');
  return lists;
}

/** Runs one seeded sequence. The result's ledger holds the faults found. */
export async function runSequence(seed: number): Promise<Simulation> {
  const random = new Random(seed);
  const server = servers[seed % servers.length] as SocketlessMock;
  clock.time = START + random.below(15 * MINUTE);
  server.mock.reset();
  const skew = random.pick([0, 0, 0, 20_000, HOUR, -HOUR]);
  const sim = new Simulation(server, clock, random, { skew, pageSize: random.pick([undefined, 4]), faultRate: 0 });
  const lists = chooseLists(random);
  const user = new User(sim, lists);
  const isAlone = random.chance(0.4);
  sim.screen = await sim.disk.read();
  sim.log(JSON.stringify({ ...sim.conditions, dialect: server.mock.dialect.name, lists, isAlone }));

  for (let count = random.below(8); count > 0; count -= 1) await changeElsewhere(sim, random.pick(lists));
  clock.time += 20 * MINUTE;
  for (const service of new Set(lists.map((list) => (list === 'appnet' ? 'appnet' : 'mastodon')))) {
    await user.signIn(service);
    await sim.drain();
  }

  sim.holdJobs(random.chance(0.4));
  sim.conditions.faultRate = random.pick([0.03, 0.15, 0.35]);
  for (let step = 0; step < STEPS; step += 1) {
    clock.time += 1 + random.below(300);
    await act(sim, user, random.pick(lists), isAlone);
    await moveSome(sim);
  }

  await settle(sim, user);
  await followAfterLateJobs(sim, user);
  // Accounts drop out of the server's list and come back as their domains are suspended and let go.
  const ownLists = lists.filter((list) => !['account', 'mute'].includes(list) || !lists.includes('serverDomain'));
  // A mute whose time had passed before it was sent lasts a second.
  clock.time += 2000;
  if (isAlone) await judgeCache(sim, user, ownLists, 'with no other client');
  const syncedAt = sim.now() + 7 * HOUR;
  await passTime(sim, 7 * HOUR);
  await settle(sim, user);
  if (ownLists.length < lists.length) {
    await passTime(sim, 7 * HOUR);
    await settle(sim, user);
  }
  await judgeCache(sim, user, lists, 'after a full pass', syncedAt);
  await judgeSuspended(sim, user, lists);
  await judgeHistory(sim, user);
  return sim;
}
