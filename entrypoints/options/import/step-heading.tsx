import type { VNode } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';

/** A step replaces the button that led to it, so its heading takes the focus that was lost. */
export function StepHeading({ text, takesFocus = true }: { text: string; takesFocus?: boolean }): VNode {
  const heading = useRef<HTMLHeadingElement>(null);
  useLayoutEffect(() => {
    if (takesFocus) heading.current?.focus();
  }, []);
  return (
    <h2 tabIndex={-1} ref={heading}>
      {text}
    </h2>
  );
}
