import type { VNode } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { browser } from '../browser.ts';
import { activeSites } from './always-on.ts';
import { useTask } from './hooks.ts';
import { press } from './press.ts';
import { ProblemNote } from './problem-note.tsx';

export function useActiveSites(wanted: string[]): string[] {
  const [active, setActive] = useState<string[]>([]);
  useEffect(() => {
    const refresh = (): void => void activeSites(wanted).then(setActive);
    refresh();
    browser.permissions.onAdded.addListener(refresh);
    return () => browser.permissions.onAdded.removeListener(refresh);
  }, [wanted.join()]);
  return active;
}

async function turnOn(pattern: string): Promise<void> {
  // Neither call may wait for the other: Firefox needs the gesture unspent, and the prompt can close the popup.
  const granting = browser.permissions.request({ origins: [pattern] });
  const [granted] = await Promise.all([granting, press('alwaysOn.set', { pattern, on: true })]);
  if (!granted) await press('alwaysOn.set', { pattern, on: false });
}

interface Props {
  pattern: string;
  label: string;
  isOn: boolean;
}

export function AlwaysOnSwitch({ pattern, label, isOn }: Props): VNode {
  const task = useTask();
  const toggle = (): Promise<void> =>
    task.run(() => (isOn ? press('alwaysOn.set', { pattern, on: false }) : turnOn(pattern)));
  return (
    <>
      <label class="check">
        <input type="checkbox" checked={isOn} onChange={toggle} />
        {label}
      </label>
      <ProblemNote problem={task.problem} />
    </>
  );
}
