import type { BlockApi, ListEdit, WholeList } from '../../api/service.ts';
import { apiOver } from '../../api/whole-list.ts';
import type { Block } from '../../blocks/model.ts';

/**
 * Lets several actions share one read and one write, though each is carried out as if it were alone.
 * The write leaves once every action has either asked for it or ended.
 */
export class SharedRequest {
  readonly #open: () => Promise<WholeList>;
  #members: number;
  #list: Promise<WholeList> | undefined;
  #edits: ListEdit[] = [];
  #written = Promise.withResolvers<Block[]>();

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

  readonly #read = (): Promise<WholeList> => {
    this.#list ??= this.#open();
    return this.#list;
  };

  readonly #write = (edit: ListEdit): Promise<Block[]> => {
    const { promise } = this.#written;
    this.#edits.push(edit);
    this.#sendIfAllAsked();
    return promise;
  };

  #sendIfAllAsked(): void {
    const edits = this.#edits;
    if (edits.length === 0 || edits.length < this.#members) return;
    this.#written.resolve(this.#read().then((list) => list.write(edits)));
    this.#written = Promise.withResolvers();
    this.#edits = [];
    this.#list = undefined;
  }
}
