import type { Draft, WriteRequest } from './actions.ts';

/** The rows in one bundle. Chromium moves a much larger record out to a file, which is slow to read. */
export const BUNDLE = 1600;
/** The bundles in one message or transaction. A click waits for one at most. */
export const BUNDLES_AT_ONCE = 4;

/** Many rows, most of which differ only in their target. Copying, checking and storing it take little for each row. */
export interface Bundle<Row extends WriteRequest = Draft> {
  targets: string[];
  shapes: Omit<Row, 'target'>[];
  /** For each target, the place in `shapes` of the rest of its row. */
  shapeOf: number[];
}

export function bundleOf<Row extends WriteRequest>(rows: readonly Row[]): Bundle<Row> {
  const bundle: Bundle<Row> = { targets: [], shapes: [], shapeOf: [] };
  const places = new Map<string, number>();
  for (const { target, ...shape } of rows) {
    const key = JSON.stringify(shape);
    const place = places.get(key) ?? bundle.shapes.push(shape) - 1;
    places.set(key, place);
    bundle.targets.push(target);
    bundle.shapeOf.push(place);
  }
  return bundle;
}

export function rowsIn<Row extends WriteRequest>(
  { targets, shapes, shapeOf }: Bundle<Row>,
  from = 0,
  to?: number,
): Row[] {
  return targets.slice(from, to).map((target, at) => ({ ...shapes[shapeOf[from + at] as number], target }) as Row);
}
