import type { VNode } from 'preact';

/** Stands for something that is still being read. What follows it is hidden meanwhile, since it may have to move. */
export function Pending(): VNode {
  return <div class="pending" aria-busy="true" />;
}
