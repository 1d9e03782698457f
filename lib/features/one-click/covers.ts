import { ownDomains } from '../../blocks/connection.ts';
import { isSameOrSubdomain } from '../../blocks/domain.ts';
import { domainOfHandle, nameOfHandle } from '../../blocks/handle.ts';
import { hasEnded, type Kind } from '../../blocks/model.ts';
import { namesAccount } from '../../kinds/index.ts';
import type { Cover } from '../../messages.ts';
import type { Action } from '../../store/actions.ts';
import type { Database } from '../../store/database.ts';
import { rulesOf } from '../../store/origins.ts';
import { keyOf, readActions } from '../../store/queries.ts';

/** For each handle, which of the user's own blocks covers it, on any connection. From the cache alone. */
export async function coversOf(
  db: Database,
  handles: string[],
  { tellsOwn, tellsMutes }: { tellsOwn?: boolean; tellsMutes?: boolean } = {},
): Promise<Cover[]> {
  const tx = db.transaction(['connections', 'blocks', 'aliases']);
  const connections = await tx.objectStore('connections').getAll();
  const own = connections.flatMap((one) => ownDomains(one).map((domain) => `${nameOfHandle(one.handle)}@${domain}`));
  const isBlocked = async (kind: Kind, target: string): Promise<boolean> => {
    const found = await Promise.all(connections.map(({ id }) => tx.objectStore('blocks').get([id, kind, target])));
    return found.some((block) => block && !hasEnded(block.fields, Date.now()));
  };
  return Promise.all(
    handles.map(async (shown): Promise<Cover> => {
      if (tellsOwn && own.includes(shown)) return 'own';
      const aliases = await Promise.all(connections.map(({ id }) => tx.objectStore('aliases').get([id, shown])));
      const handle = aliases.find(Boolean)?.handle ?? shown;
      if (await isBlocked('account', handle)) return 'account';
      if (await isBlocked('domain', domainOfHandle(handle))) return 'domain';
      return tellsMutes && (await isBlocked('mute', handle)) ? 'mute' : null;
    }),
  );
}

/** A page may show a web host in place of the domain that the block was made on. */
function namesOf({ kind, target, requested }: Action): string[] {
  return requested && (namesAccount(kind) || isSameOrSubdomain(requested, target)) ? [target, requested] : [target];
}

/** As `coversOf`, but telling only of blocks that these clicks were about, so that a page learns of no others. */
export async function coversFromClicks(db: Database, handles: string[], batchIds: string[]): Promise<Cover[]> {
  const batches = await Promise.all(batchIds.map((id) => db.get('batches', id)));
  const clicks = batches.flatMap((batch) => (batch && rulesOf(batch).lane === 'click' ? batch.id : []));
  const actions = (await Promise.all(clicks.map((id) => readActions(db, id)))).flat();
  const inForce = await Promise.all(actions.map((one) => db.getKey('blocks', keyOf(one, one.target))));
  const blocked = new Set(
    actions.filter((_, index) => inForce[index]).flatMap((one) => namesOf(one).map((name) => `${one.kind} ${name}`)),
  );
  return handles.map((handle) => {
    if (blocked.has(`account ${handle}`)) return 'account';
    return blocked.has(`domain ${domainOfHandle(handle)}`) ? 'domain' : null;
  });
}
