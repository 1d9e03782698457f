import type { BlockApi, ListEdit, WholeList } from '../../api/service.ts';
import { apiOver } from '../../api/whole-list.ts';
import type { Block } from '../../blocks/model.ts';
import { problemOf } from '../../blocks/problem.ts';

interface Asked {
  edit: ListEdit;
  written: PromiseWithResolvers<Block[]>;
}

/**
 * Lets several actions share one read and one write, though each is carried out as if it were alone.
 * The write leaves once every action has either asked for it or ended.
 */
export class SharedRequest {
  readonly #open: () => Promise<WholeList>;
  #members: number;
  #list: Promise<WholeList> | undefined;
  #asked: Asked[] = [];
  #added = 0;

  constructor(open: () => Promise<WholeList>, members: number) {
    this.#open = open;
    this.#members = members;
  }

  /** Each member calls this once, with all of its work. */
  async join<Result>(work: (api: BlockApi) => Promise<Result>): Promise<Result> {
    try {
      return await work(apiOver(this.#read, this.#write));
    } finally {
      this.#members -= 1;
      this.#sendIfAllAsked();
    }
  }

  readonly reserveRoom = async (most: number): Promise<boolean> => {
    const { blocks } = await this.#read();
    const hasRoom = blocks.length + this.#added < most;
    if (hasRoom) this.#added += 1;
    return hasRoom;
  };

  readonly #read = (): Promise<WholeList> => {
    this.#list ??= this.#open();
    return this.#list;
  };

  readonly #write = (edit: ListEdit): Promise<Block[]> => {
    const written = Promise.withResolvers<Block[]>();
    this.#asked.push({ edit, written });
    this.#sendIfAllAsked();
    return written.promise;
  };

  #sendIfAllAsked(): void {
    if (this.#asked.length === 0 || this.#asked.length < this.#members) return;
    void this.#send(this.#asked.splice(0), this.#read());
    this.#list = undefined;
    this.#added = 0;
  }

  /** A refusal may be about one edit alone, so the halves are then sent apart, until only that one fails. */
  async #send(asked: Asked[], list: Promise<WholeList>): Promise<void> {
    try {
      const blocks = await (await list).write(asked.map(({ edit }) => edit));
      for (const { written } of asked) written.resolve(blocks);
    } catch (error) {
      if (problemOf(error).code === 'rejected' && asked.length > 1) {
        const half = Math.ceil(asked.length / 2);
        for (const some of [asked.slice(0, half), asked.slice(half)]) await this.#send(some, this.#open());
      } else for (const { written } of asked) written.reject(error);
    }
  }
}
