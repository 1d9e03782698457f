import { eachPage } from '../../api/paging.ts';
import type { BlockApi, Page } from '../../api/service.ts';
import { type Block, hasFields } from '../../blocks/model.ts';
import { orUnknown } from '../guards/lookup.ts';
import type { Attempt } from './attempt.ts';
import { MAX_PAGES } from './find-block.ts';

// Bulk work looks at each block before it changes it. One page of the list shows it hundreds for one request.

/** How long an edit in another app can go unseen. */
const LIFETIME = 30_000;
/** Work that has stood still for longer, as for a rate limit, starts from the top, where its next rows now are. */
const LONGEST_REST = 2000;
/** A page must stand to save this many requests. */
const ROWS_FOR_A_PAGE = 4;

/** A list from its newest block, read only as far as anyone has asked. */
class PagedList {
  usedAt: number;
  readonly #blocks = new Map<string, Block>();
  readonly #pages: AsyncGenerator<Page<Block>, void>;
  #pagesLeft: number;
  #reading: Promise<void> | undefined;

  constructor(api: BlockApi, mostPages: number, now: number) {
    this.#pages = eachPage(api.page, ({ target }) => target);
    this.#pagesLeft = mostPages;
    this.usedAt = now;
  }

  async find(target: string): Promise<Block | undefined> {
    while (!this.#blocks.has(target) && this.#pagesLeft > 0) {
      this.#reading ??= this.#readPage().finally(() => (this.#reading = undefined));
      await this.#reading;
    }
    return this.#blocks.get(target);
  }

  async #readPage(): Promise<void> {
    const { value: page } = await this.#pages.next();
    for (const block of page?.items ?? []) this.#blocks.set(block.target, block);
    this.#pagesLeft = page?.next === undefined ? 0 : this.#pagesLeft - 1;
  }
}

/** The block as the list's pages show it, if that is as `cached`. Any other needs a look of its own. */
export async function findInPages(
  { context, session, batch, api }: Attempt,
  cached: Block,
): Promise<Block | undefined> {
  const { now } = context;
  const pages = Math.min(MAX_PAGES, Math.floor(batch.counts.waiting / ROWS_FOR_A_PAGE));
  const open = (since: number): Promise<PagedList> =>
    session.answers.get(`paged ${batch.id}`, since, async () => new PagedList(api, pages, now()));
  let paged = await open(now() - LIFETIME);
  if (now() - paged.usedAt > LONGEST_REST) paged = await open(now() - LONGEST_REST);
  const listed = await paged.find(cached.target).catch(orUnknown);
  paged.usedAt = now();
  if (!listed || listed.remoteId !== cached.remoteId) return undefined;
  return hasFields(listed.fields, cached.fields) && hasFields(cached.fields, listed.fields) ? listed : undefined;
}
