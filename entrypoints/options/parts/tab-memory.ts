import { useState } from 'preact/hooks';

/** A text that this tab remembers across screens and reloads. No other tab can overwrite it. */
export function useTabMemory(name: string): [string | undefined, (value: string | undefined) => void] {
  const [value, setValue] = useState(sessionStorage.getItem(name) ?? undefined);
  function remember(next: string | undefined): void {
    if (next === undefined) sessionStorage.removeItem(name);
    else sessionStorage.setItem(name, next);
    setValue(next);
  }
  return [value, remember];
}

/** The connection whose lists the user has chosen to see. */
export const useChosenConnection = (): ReturnType<typeof useTabMemory> => useTabMemory('connection');
