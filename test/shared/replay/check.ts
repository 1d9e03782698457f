import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { compare } from './compare.ts';
import { Excuses, isGeneral } from './excuses.ts';
import type { Plan } from './plan.ts';
import { Player } from './player.ts';
import { type Answer, type Exchange, isWebPage } from './recording.ts';

interface Tally {
  asked: number;
  sameStatus: number;
  /** Apart from the fields that differ in every answer that has them. */
  sameAnswer: number;
  missing: Map<string, number>;
  failures: string[];
}

/** Replays answers recorded from Mastodon against the dialect `current`. The known differences must be all there are. */
export async function checkRecording(sharedDir: string, plan: Plan): Promise<boolean> {
  const { file } = plan;
  // The first item describes the starting state.
  const exchanges: Exchange[] = JSON.parse(await readFile(join(sharedDir, 'cases', file), 'utf8')).slice(1);
  const player = new Player(plan, exchanges);
  await player.start();
  const { asked, sameStatus, sameAnswer, missing, failures } = await replay(player, plan, exchanges).finally(() =>
    player.stop(),
  );

  for (const failure of failures) console.log(`FAIL ${failure}`);
  console.log(`${file}: of ${asked} answers, ${sameStatus} agree in status, ${sameAnswer} in headers and body too`);
  const routes = [...missing].map(([name, count]) => `${name} ${count}`).join(', ');
  console.log(`${file}: ${exchanges.length - asked} more are of routes that the mock lacks: ${routes}`);
  const standIns = Object.keys(plan.standIns ?? {});
  if (standIns.length > 0) console.log(`${file}: the replay itself did the work of: ${standIns.join('; ')}`);
  return asked > 0 && failures.length === 0;
}

/** As on a Mastodon that lacks it, a route such as `notifications/policy` is taken for the id of a record. */
function lacksRoute(recorded: Answer, actual: Answer): boolean {
  return actual.status === 404 && (isWebPage(actual.answer) || recorded.status !== 404);
}

async function replay(player: Player, plan: Plan, exchanges: Exchange[]): Promise<Tally> {
  const { missingRoutes, knownDifferences, pausesMs, arrivals, standIns } = plan;
  const tally: Tally = { asked: 0, sameStatus: 0, sameAnswer: 0, missing: new Map(), failures: [] };
  const excuses = new Excuses(knownDifferences);
  let lastReset: string | undefined;
  for (const exchange of exchanges) {
    const { name, path } = exchange;
    const { recorded, actual } = await player.play(exchange);
    const route = Object.keys(missingRoutes).find((key) => missingRoutes[key]?.test(path));
    if (route) {
      tally.missing.set(route, (tally.missing.get(route) ?? 0) + 1);
      if (!lacksRoute(recorded, actual)) tally.failures.push(`${name}: the mock has this route now`);
      continue;
    }

    if (standIns?.[name]) tally.failures.push(`${name}: has a stand-in, though the mock has this route`);
    const reset = actual.headers['x-ratelimit-reset'];
    if (reset && reset === lastReset) tally.failures.push(`${name}: the reset's fraction repeats`);
    lastReset = reset;

    let isSame = true;
    for (const difference of compare(recorded, actual)) {
      const known = excuses.find(name, difference);
      if (!known) {
        const values = `recorded ${JSON.stringify(difference.recorded)}, got ${JSON.stringify(difference.actual)}`;
        tally.failures.push(`${name}: ${difference.place}: ${values}`);
      } else if ('realign' in known) known.realign?.(player.mock);
      isSame &&= known !== undefined && isGeneral(known);
    }
    tally.asked += 1;
    if (recorded.status === actual.status) tally.sameStatus += 1;
    if (isSame) tally.sameAnswer += 1;
  }
  const stale = [
    ...excuses.unused(),
    ...Object.keys(missingRoutes).filter((route) => !tally.missing.has(route)),
    ...Object.keys({ ...pausesMs, ...arrivals, ...standIns }).filter(
      (name) => !exchanges.some((one) => one.name === name),
    ),
  ];
  tally.failures.push(...stale.map((part) => `${part}: listed as a known difference, but does not occur`));
  return tally;
}
