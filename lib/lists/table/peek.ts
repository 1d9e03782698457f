/** The first `count` of `items`, and all of them, without reading further until asked. */
export function peek<Item>(items: Iterable<Item>, count: number): [first: Item[], all: Iterable<Item>] {
  const iterator = items[Symbol.iterator]();
  const first: Item[] = [];
  while (first.length < count) {
    const next = iterator.next();
    if (next.done) break;
    first.push(next.value);
  }
  let at = 0;
  const next = (): IteratorResult<Item> => (at < first.length ? { value: first[at++] as Item } : iterator.next());
  return [first, { [Symbol.iterator]: () => ({ next }) }];
}
