import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { compare } from './compare.ts';
import { Excuses } from './excuses.ts';
import { KNOWN_DIFFERENCES, MISSING_ROUTES } from './known-differences.ts';
import { Player } from './player.ts';
import { type Exchange, isWebPage } from './recording.ts';

const FILE = 'mastodon-4.3-recorded.json';

interface Tally {
  asked: number;
  sameStatus: number;
  /** Apart from the fields that differ in every answer that has them. */
  sameAnswer: number;
  missing: Map<string, number>;
  failures: string[];
}

/** Replays answers recorded from Mastodon against the dialect `current`. The known differences must be all there are. */
export async function checkRecording(sharedDir: string): Promise<boolean> {
  // The first item describes the starting state.
  const exchanges: Exchange[] = JSON.parse(await readFile(join(sharedDir, 'cases', FILE), 'utf8')).slice(1);
  const player = new Player();
  await player.start();
  const { asked, sameStatus, sameAnswer, missing, failures } = await replay(player, exchanges).finally(() =>
    player.stop(),
  );

  for (const failure of failures) console.log(`FAIL ${failure}`);
  console.log(`${FILE}: of ${asked} answers, ${sameStatus} agree in status, ${sameAnswer} in headers and body too`);
  const routes = [...missing].map(([name, count]) => `${name} ${count}`).join(', ');
  console.log(`${FILE}: ${exchanges.length - asked} more are of routes that the mock lacks: ${routes}`);
  return asked > 0 && failures.length === 0;
}

async function replay(player: Player, exchanges: Exchange[]): Promise<Tally> {
  const tally: Tally = { asked: 0, sameStatus: 0, sameAnswer: 0, missing: new Map(), failures: [] };
  const excuses = new Excuses(KNOWN_DIFFERENCES);
  let lastReset: string | undefined;
  for (const exchange of exchanges) {
    const { name, path } = exchange;
    const { recorded, actual } = await player.play(exchange);
    const route = Object.keys(MISSING_ROUTES).find((key) => MISSING_ROUTES[key]?.test(path));
    if (route) {
      tally.missing.set(route, (tally.missing.get(route) ?? 0) + 1);
      if (actual.status !== 404 || !isWebPage(actual.answer))
        tally.failures.push(`${name}: the mock has this route now`);
      continue;
    }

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
      isSame &&= known !== undefined && 'fields' in known;
    }
    tally.asked += 1;
    if (recorded.status === actual.status) tally.sameStatus += 1;
    if (isSame) tally.sameAnswer += 1;
  }
  const stale = [...excuses.unused(), ...Object.keys(MISSING_ROUTES).filter((route) => !tally.missing.has(route))];
  tally.failures.push(...stale.map((part) => `${part}: listed as a known difference, but does not occur`));
  return tally;
}
