/**
 * The current items in the order of the earlier ones, with new ones at the end. One that has gone leaves what `whenGone`
 * gives in its place, so that no other slides in there.
 */
export function keepPlaces<Item>(
  earlier: readonly Item[],
  current: readonly Item[],
  keyOf: (item: Item) => string,
  whenGone: (item: Item) => Item,
): Item[] {
  const unplaced = new Map(current.map((item) => [keyOf(item), item]));
  const placed = earlier.map((old) => {
    const item = unplaced.get(keyOf(old));
    unplaced.delete(keyOf(old));
    return item ?? whenGone(old);
  });
  return [...placed, ...unplaced.values()];
}
