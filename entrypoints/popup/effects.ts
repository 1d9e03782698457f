import { createContext } from 'preact';
import { useContext, useLayoutEffect, useState } from 'preact/hooks';
import type { Connection } from '../../lib/blocks/connection.ts';
import type { Kind } from '../../lib/blocks/model.ts';
import { formatEffect } from '../../lib/ui/format.ts';

// The popup says once, at its foot, what the blocks that it offers would do besides blocking.

export const AddEffects = createContext<(lines: string[]) => void>(() => undefined);

/** A line stays once it has been said, so that it is still there after the press. */
export function useEffectLines(): [lines: string[], add: (lines: string[]) => void] {
  const [lines, setLines] = useState<string[]>([]);
  return [
    lines,
    (more) => setLines((said) => (more.every((line) => said.includes(line)) ? said : [...new Set([...said, ...more])])),
  ];
}

/** For a button that would make a block of this kind on these connections. */
export function useEffectsOf(kind: Kind, connections: Connection[]): void {
  const add = useContext(AddEffects);
  const lines = connections.flatMap((connection) => formatEffect(connection, kind));
  useLayoutEffect(() => add(lines), [lines.join()]);
}
