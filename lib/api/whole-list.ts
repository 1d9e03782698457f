import type { Block, BlockFields } from '../blocks/model.ts';
import { Failure, problemOf } from '../blocks/problem.ts';
import type { BlockApi, ListEdit, WholeList } from './service.ts';

/**
 * For `.catch()` on a request that follows a change, within one write. A refusal would tell the queue that nothing has
 * changed, so it is passed on as a failure whose result has to be looked up.
 */
export function asUncertain(error: unknown): never {
  const { code, detail } = problemOf(error);
  const isRefusal = ['rateLimited', 'signedOut', 'forbidden', 'rejected'].includes(code);
  throw isRefusal ? new Failure('unavailable', { detail }) : error;
}

/** The usual interface over a list that is read and written whole. `write` may carry other edits along. */
export function apiOver(
  open: () => Promise<WholeList>,
  write = async (edit: ListEdit): Promise<Block[]> => (await open()).write([edit]),
): BlockApi {
  async function set(target: string, fields: BlockFields): Promise<Block> {
    const block = (await write([target, fields])).find((one) => one.target === target);
    // Some servers answer a filter with 200 and drop its keywords.
    if (!block) throw new Failure('rejected', { detail: target });
    return block;
  }
  return {
    open,
    page: async () => ({ items: (await open()).blocks }),
    add: ({ target }, fields) => set(target, fields),
    update: (current, fields) => set(current.target, { ...current.fields, ...fields }),
    async remove({ target }) {
      const isLeft = (await write([target, null])).some((one) => one.target === target);
      if (isLeft) throw new Failure('rejected', { detail: target });
    },
  };
}
