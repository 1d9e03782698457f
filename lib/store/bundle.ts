import { Failure } from '../blocks/problem.ts';
import type { WriteRequest } from './actions.ts';

/** Rows as `queue.stageBundled` takes them, and as version 4 of the database staged them. */
export interface Bundle {
  targets: string[];
  shapes: Omit<WriteRequest, 'target'>[];
  /** For each target, the place in `shapes` of the rest of its row. */
  shapeOf: number[];
}

export function rowsIn({ targets, shapes, shapeOf }: Bundle): WriteRequest[] {
  return targets.map((target, at) => {
    const shape = shapes[shapeOf[at] ?? -1];
    if (!shape) throw new Failure('badMessage', { detail: 'shapeOf' });
    return { ...shape, target };
  });
}
