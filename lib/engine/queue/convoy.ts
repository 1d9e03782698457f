import type { BlockApi, WholeList, Wish } from '../../api/service.ts';
import { apiOver } from '../../api/whole-list.ts';
import type { Block } from '../../blocks/model.ts';

/**
 * Lets several actions share one read and one write, though each is carried out as if it were alone.
 * The write leaves once every action has either asked for it or ended.
 */
export class Convoy {
  readonly #open: () => Promise<WholeList>;
  #members: number;
  #list: Promise<WholeList> | undefined;
  #wishes: Wish[] = [];
  #written = Promise.withResolvers<Block[]>();

  constructor(open: () => Promise<WholeList>, members: number) {
    this.#open = open;
    this.#members = members;
  }

  /** Each member calls this once, with all of its work. */
  async carry<Result>(work: (api: BlockApi) => Promise<Result>): Promise<Result> {
    try {
      return await work(apiOver(this.#read, this.#write));
    } finally {
      this.#members -= 1;
      this.#leaveIfFull();
    }
  }

  readonly #read = (): Promise<WholeList> => {
    this.#list ??= this.#open();
    return this.#list;
  };

  readonly #write = (wish: Wish): Promise<Block[]> => {
    const { promise } = this.#written;
    this.#wishes.push(wish);
    this.#leaveIfFull();
    return promise;
  };

  #leaveIfFull(): void {
    const wishes = this.#wishes;
    if (wishes.length === 0 || wishes.length < this.#members) return;
    this.#written.resolve(this.#read().then((list) => list.write(wishes)));
    this.#written = Promise.withResolvers();
    this.#wishes = [];
    this.#list = undefined;
  }
}
