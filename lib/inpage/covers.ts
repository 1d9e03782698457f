import { type Cover, MAX_CHECKED } from '../messages.ts';

/** What the background has said about the authors on this page. The page never gets the list of blocks. */
export interface Covers {
  /** Undefined until the answer to `ask` has come. */
  of(handle: string): Cover | undefined;
  /** Asks about each handle that `of` could not answer. */
  ask(): void;
  /** Asks again about these handles, which keep their old answers meanwhile, and forgets the rest. */
  renew(handles: Set<string>): void;
}

export function createCovers(
  check: (handles: string[]) => Promise<Cover[]>,
  onChange: (handles: Set<string>) => void,
  onFailure: () => void,
): Covers {
  const known = new Map<string, Cover>();
  const wanted = new Set<string>();
  let asking = new Set<string>();

  async function ask(): Promise<void> {
    // One question at a time, so that an old answer cannot land after a newer one.
    if (asking.size > 0 || wanted.size === 0) return;
    const handles = [...wanted].slice(0, MAX_CHECKED);
    asking = new Set(handles);
    for (const handle of handles) wanted.delete(handle);
    const answers = await check(handles).catch(() => null);
    asking = new Set();
    if (!answers) {
      for (const handle of handles) wanted.add(handle);
      return onFailure();
    }
    const changed = new Set<string>();
    handles.forEach((handle, index) => {
      const cover = answers[index] ?? null;
      if (known.get(handle) !== cover) changed.add(handle);
      known.set(handle, cover);
    });
    if (changed.size > 0) onChange(changed);
    await ask();
  }

  return {
    of(handle) {
      if (!known.has(handle) && !asking.has(handle)) wanted.add(handle);
      return known.get(handle);
    },
    ask: () => void ask(),
    renew(handles) {
      for (const handle of known.keys()) if (!handles.has(handle)) known.delete(handle);
      for (const handle of [...handles, ...asking]) wanted.add(handle);
      void ask();
    },
  };
}
