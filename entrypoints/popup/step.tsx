import type { ComponentChildren, VNode } from 'preact';
import { useState } from 'preact/hooks';

interface Props {
  label: string;
  startsOpen?: boolean;
  /** For a label that tells how something stands. */
  tone?: string;
  children: ComponentChildren;
}

/** Something one step away. Opening one closes the others, so that the popup still fits. */
export function Step({ label, startsOpen = false, tone, children }: Props): VNode {
  const [isOpen, setIsOpen] = useState(startsOpen);
  const [wasOpened, setWasOpened] = useState(startsOpen);
  function onToggle({ currentTarget }: Event): void {
    setIsOpen((currentTarget as HTMLDetailsElement).open);
    setWasOpened(true);
  }
  return (
    <details class="step" name="step" open={isOpen} onToggle={onToggle}>
      <summary data-state={tone}>{label}</summary>
      {wasOpened && <div class="stack">{children}</div>}
    </details>
  );
}
