import { useLayoutEffect, useRef, useState } from 'preact/hooks';

export interface Aim {
  /** The pointer is over the element, or the keyboard's focus is in it. */
  isAimedAt: boolean;
  end(): void;
  /** To spread on the element. */
  listeners: {
    onPointerEnter(): void;
    onPointerLeave(): void;
    onFocusIn(event: FocusEvent): void;
  };
}

/** Whether the user may be about to press something in an element, which must then stay as it is. */
export function useAim(): Aim {
  const [hasPointer, setHasPointer] = useState(false);
  const [focusedIn, setFocusedIn] = useState<Element>();

  // Heard on the document, since a control that is removed while it has the focus fires no event.
  useLayoutEffect(() => {
    if (!focusedIn) return;
    const lifetime = new AbortController();
    const release = ({ target }: Event): void => {
      if (!focusedIn.contains(target as Node)) setFocusedIn(undefined);
    };
    for (const type of ['focusin', 'pointerdown']) document.addEventListener(type, release, lifetime);
    return () => lifetime.abort();
  }, [focusedIn]);

  return {
    isAimedAt: hasPointer || focusedIn !== undefined,
    end() {
      setHasPointer(false);
      setFocusedIn(undefined);
    },
    listeners: {
      onPointerEnter: () => setHasPointer(true),
      onPointerLeave: () => setHasPointer(false),
      // A click leaves the focus behind too, long after the pointer has gone.
      onFocusIn: ({ target, currentTarget }) =>
        setFocusedIn((target as Element).matches(':focus-visible') ? (currentTarget as Element) : undefined),
    },
  };
}

/** `value`, or while `isHeld` the one that it had before. */
export function useHeld<Value>(value: Value, isHeld: boolean): Value {
  const held = useRef(value);
  if (!isHeld) held.current = value;
  return held.current;
}
