import type { ComponentChildren, VNode } from 'preact';
import { useState } from 'preact/hooks';

interface Props {
  label: string;
  startsOpen?: boolean;
  children: ComponentChildren;
}

/** Something one step away. Opening one closes the others, so that the popup still fits. */
export function Step({ label, startsOpen = false, children }: Props): VNode {
  const [isOpen, setIsOpen] = useState(startsOpen);
  const [wasOpened, setWasOpened] = useState(startsOpen);
  function onToggle({ currentTarget }: Event): void {
    setIsOpen((currentTarget as HTMLDetailsElement).open);
    setWasOpened(true);
  }
  return (
    <details class="step" name="step" open={isOpen} onToggle={onToggle}>
      <summary>{label}</summary>
      {wasOpened && <div class="stack">{children}</div>}
    </details>
  );
}
