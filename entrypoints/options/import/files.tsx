import type { VNode } from 'preact';
import { useRef } from 'preact/hooks';

const LINK_LIFETIME = 60_000;

export function saveFile(file: Blob, name: string): void {
  const href = URL.createObjectURL(file);
  Object.assign(document.createElement('a'), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), LINK_LIFETIME);
}

interface Props {
  label: string;
  name: string;
  isPrimary?: boolean;
  onFile(file: File): void;
}

export function FileButton({ label, name, isPrimary, onFile }: Props): VNode {
  const input = useRef<HTMLInputElement>(null);
  function take({ currentTarget }: { currentTarget: HTMLInputElement }): void {
    const file = currentTarget.files?.[0];
    if (file) onFile(file);
    // Otherwise choosing the same file again, once mended, would do nothing.
    currentTarget.value = '';
  }
  return (
    <>
      <button type="button" class={isPrimary ? 'primary' : undefined} onClick={() => input.current?.click()}>
        {label}
      </button>
      <input type="file" name={name} hidden ref={input} onChange={take} />
    </>
  );
}
