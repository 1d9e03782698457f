import type { Entry } from '../../../../lib/features/block-lists/entries.ts';
// What subscriptions owe the user once the faults have stopped and the engine has gone quiet.
import { problemIn } from '../../../../lib/store/actions.ts';
import type { Simulation } from '../simulation.ts';
import { rowsOf } from '../world.ts';
import type { Follower } from './follower.ts';
import { isAutomatic, rankOf } from './lists.ts';
import { isBelow, type SubscriptionOracle } from './oracle.ts';

/** Nobody here follows anyone there, whatever the sequence does. */
const UNFOLLOWED = /^[ef]\.example$/;

/** The write that would bring the server in line with the lists, unless someone's word may stand against it. */
function owed(sim: Simulation, oracle: SubscriptionOracle, target: string): 'add' | 'update' | 'remove' | undefined {
  const { kind, lists } = oracle;
  const blocks = rowsOf(sim.server.mock.world, kind);
  const [block, asked] = [blocks.get(target), lists.asked(target)];
  const { meddledAt, madeBy } = oracle.of(target);
  if (meddledAt !== undefined) return undefined;
  if (!asked) return block && madeBy && 'remove';
  const parents = kind === 'serverDomain' ? [...blocks.keys(), ...lists.targets] : [];
  const levelOf = (one: string) => Math.max(rankOf(blocks.get(one)?.fields.severity), rankOf(lists.asked(one)));
  if (parents.some((one) => isBelow(target, one) && levelOf(one) >= rankOf(asked))) return undefined;
  if (!block) return 'add';
  return kind === 'serverDomain' && block.fields.severity !== asked ? 'update' : undefined;
}

/** Whether an automatic list has asked for this since `since`, and nothing at all speaks against it. */
function isPlain(oracle: SubscriptionOracle, target: string, op: string, since: number): boolean {
  const { lists } = oracle;
  const licence = lists.licences.findLast((one) => one.target === target);
  if (!licence || lists.chosenAt >= since || !lists.all.every(isAutomatic)) return false;
  // It was sent, and failed or met follows that could not be counted.
  const wasTried = ({ action, since: sentAt }: Entry) =>
    sentAt >= since && (action.state === 'failed' || problemIn(action)?.code === 'forReview');
  if (oracle.entriesOn(target).some(wasTried)) return false;
  if (op === 'remove') return licence.change === 'dropped' && lists.naming(target).length === 0;
  return UNFOLLOWED.test(target) && (op === 'add' || licence.change !== 'first');
}

/** `since` is when things were last at rest. */
export async function judgeRest(
  sim: Simulation,
  user: Follower,
  oracle: SubscriptionOracle,
  since: number,
): Promise<void> {
  const { ledger, screen } = sim;
  const { lists, kind } = oracle;
  oracle.readChanges();
  const group = await screen.get('subscriptionGroups', [user.key.connectionId, kind]);
  if (!group) return;
  const { rows } = await user.look();
  const shown = new Set(rows.map(({ target }) => target));
  for (const target of new Set([...lists.targets, ...rowsOf(sim.server.mock.world, kind).keys()])) {
    const op = owed(sim, oracle, target);
    if (!op) continue;
    sim.met.add(`suggested ${op}`);
    ledger.require(shown.has(target), `the ${op} of ${target} was neither made nor suggested`);
    ledger.require(!isPlain(oracle, target, op, since), `the plain ${op} of ${target} was not made`);
  }
  ledger.require(
    group.suggestions === shown.size,
    `counts ${group.suggestions} suggestions, and shows [${[...shown]}]`,
  );
  // All has been evaluated, so no change that was made until now may lead to a write later.
  lists.licences = [];
}
