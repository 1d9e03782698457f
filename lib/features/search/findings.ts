import type { Connection } from '../../blocks/connection.ts';
import { parentDomains } from '../../blocks/domain.ts';
import { type Block, hasEnded, type Kind } from '../../blocks/model.ts';
import { coversSubdomains, KIND_RULES, namesAccount } from '../../kinds/index.ts';
import type { Action } from '../../store/actions.ts';
import type { Database } from '../../store/database.ts';
import { type Listing, readListings, shardOf } from '../../store/list-shards.ts';
import type { EndedBlock, Note } from '../../store/notes.ts';
import { keyOf, latestOnBlock } from '../../store/queries.ts';
import type { ListKey } from '../../store/records.ts';
import { readSubscriptions } from '../../store/subscriptions.ts';
import type { Subject } from './subject.ts';

/** What one list on one connection holds about one target. */
export interface Finding {
  connection: Connection;
  kind: Kind;
  target: string;
  /** How it stands to what was typed. Absent where it only has the words. */
  relation?: 'exact' | 'parent' | 'parentOnly';
  /** The more specific block that decides in its place. */
  overriddenBy?: string;
  block?: Block;
  note?: Note;
  /** The last block on this target, while no other stands. */
  ended?: EndedBlock;
  open?: Action;
  listings: Listing[];
  /** When the user lifted it, after which no list puts it back. */
  liftedAt?: number;
}

export function idOf({ connection, kind, target }: Pick<Finding, 'connection' | 'kind' | 'target'>): string {
  return `${connection.id} ${kind} ${target}`;
}

export function isInForce({ block }: Finding, now: number): boolean {
  return block !== undefined && !hasEnded(block.fields, now);
}

/** Whether it is in force, and reaches what was typed. */
export function applies(finding: Finding, now: number): boolean {
  const { relation, overriddenBy } = finding;
  return isInForce(finding, now) && (relation === 'exact' || relation === 'parent') && !overriddenBy;
}

export async function readListingsOf(db: Database, list: ListKey, targets: string[]): Promise<Map<string, Listing[]>> {
  const shards = [...new Set(targets.map(shardOf))];
  return readListings(db, await readSubscriptions(db, list), shards, (target) => targets.includes(target));
}

/** The targets that could bear on the subject, the most specific first. */
function candidates(kind: Kind, { names, alias }: Subject): Pick<Finding, 'target' | 'relation'>[] {
  const name = names[KIND_RULES[kind].nameType];
  if (!name) return [];
  const exact = namesAccount(kind) && alias ? [name, alias] : [name];
  const parents = KIND_RULES[kind].targets === 'domains' ? parentDomains(name) : [];
  const relation = coversSubdomains(kind) ? 'parent' : 'parentOnly';
  return [
    ...exact.map((target) => ({ target, relation: 'exact' as const })),
    ...parents.map((target) => ({ target, relation }) as const),
  ];
}

/** Key look-ups only, so the cost does not grow with the cache. */
export async function readFindings(
  db: Database,
  connection: Connection,
  kind: Kind,
  subject: Subject,
): Promise<Finding[]> {
  const list = { connectionId: connection.id, kind };
  const wanted = candidates(kind, subject);
  if (wanted.length === 0) return [];
  const listings = await readListingsOf(
    db,
    list,
    wanted.map(({ target }) => target),
  );
  const tx = db.transaction(['blocks', 'notes', 'endedBlocks', 'actions', 'overrides']);
  const all = await Promise.all(
    wanted.map(async ({ target, relation }): Promise<Finding> => {
      const key = keyOf(list, target);
      const [block, note, ended, actions, override] = await Promise.all([
        tx.objectStore('blocks').get(key),
        tx.objectStore('notes').get(key),
        tx.objectStore('endedBlocks').get(key),
        tx.objectStore('actions').index('openKey').getAll(key),
        tx.objectStore('overrides').get(key),
      ]);
      return {
        ...{ connection, kind, target, relation, block },
        note: block && note,
        ended: block ? undefined : ended,
        open: latestOnBlock(actions),
        listings: listings.get(target) ?? [],
        liftedAt: override?.said === 'lifted' ? override.at : undefined,
      };
    }),
  );
  const decisive = KIND_RULES[kind].nearestDecides ? all.find(({ block }) => block) : undefined;
  return all
    .filter(
      ({ relation, block, ended, open, listings }) =>
        block || (relation !== 'parentOnly' && (ended || open || listings.length)),
    )
    .map((one) => (decisive && one.block && one !== decisive ? { ...one, overriddenBy: decisive.target } : one));
}
