import { readFile } from 'node:fs/promises';
import { World } from '../state/world.ts';
import { InputError, validate } from '../validate.ts';
import { basic } from './basic.ts';
import { decodeScenario } from './decode.ts';
import { demo } from './demo.ts';
import { loadAppnet } from './load-appnet.ts';
import { loadMastodon } from './load-mastodon.ts';
import { type CheckedScenario, scenarioSchema } from './schema.ts';

/** Builds a scenario's world afresh, with undated rows dated `now`. */
export type WorldMaker = (now: number) => World;

const BUILT_IN = { basic, demo };

/** `source` is a built-in name, a file's path or a scenario. Every mistake in it is thrown from here. */
export async function openScenario(source: unknown): Promise<WorldMaker> {
  const label = typeof source === 'string' ? source : 'scenario';
  try {
    const makeWorld = worldMaker(typeof source === 'string' ? await readScenario(source) : source);
    makeWorld(Date.now());
    return makeWorld;
  } catch (error) {
    throw error instanceof InputError ? new InputError(`${label}: ${error.message}`) : error;
  }
}

export function worldMaker(scenario: unknown): WorldMaker {
  const layers = layersOf(scenario);
  return (now) => {
    const world = new World();
    for (const layer of layers) {
      loadMastodon(world, layer.mastodon, now);
      loadAppnet(world.appnet, layer.appnet);
      world.articles.push(...layer.articles);
      world.tour.push(...layer.tour);
      for (const [name, text] of Object.entries(layer.lists)) world.lists.set(name, { text, status: 200 });
    }
    for (const { host } of world.articles) {
      if (!world.sites.has(host)) world.sites.set(host, { kind: 'blog', domain: host });
    }
    return world;
  };
}

function layersOf(scenario: unknown): CheckedScenario[] {
  const checked = validate(scenarioSchema, scenario);
  return checked.extends ? [...layersOf(BUILT_IN[checked.extends]), checked] : [checked];
}

async function readScenario(name: string): Promise<unknown> {
  if (name === 'basic' || name === 'demo') return BUILT_IN[name];
  const bytes = await readFile(name).catch((error: NodeJS.ErrnoException) => {
    throw new InputError(`not basic, demo or a file that can be read (${error.code})`);
  });
  const text = decodeScenario(bytes);
  try {
    return JSON.parse(text);
  } catch {
    const lines = text.slice(0, validLength(text)).split('\n');
    throw new InputError(`line ${lines.length}, column ${(lines.at(-1)?.length ?? 0) + 1}: not valid JSON`);
  }
}

/** How much of the text could still begin valid JSON. V8 leaves the position out of many of its messages. */
function validLength(text: string): number {
  let low = 0;
  let high = text.length;
  while (low < high) {
    const middle = Math.ceil((low + high) / 2);
    if (couldBeginJson(text.slice(0, middle))) low = middle;
    else high = middle - 1;
  }
  return low;
}

function couldBeginJson(prefix: string): boolean {
  try {
    JSON.parse(prefix);
    return true;
  } catch (error) {
    const { message } = error as SyntaxError;
    return message.startsWith('Unexpected end') || Number(/ at position (\d+)/.exec(message)?.[1]) >= prefix.length;
  }
}
