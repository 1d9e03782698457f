/** A narrower row, as in a column of a multi-column layout, has no room for another button. */
const MIN_ROW_WIDTH = 380;

export interface RowWidths {
  /** True until the browser has measured the row and found it narrow. */
  hasRoom(row: Element): boolean;
  forgetRemoved(): void;
  forgetAll(): void;
}

/** Asking for a width would force a layout for every post, so the browser is left to announce them. */
export function createRowWidths(onChange: (row: Element) => void): RowWidths {
  const isRoomy = new Map<Element, boolean>();
  const observer = new ResizeObserver((entries) => {
    for (const { target, contentRect } of entries) {
      const hasRoom = contentRect.width >= MIN_ROW_WIDTH;
      if (isRoomy.get(target) === hasRoom) continue;
      isRoomy.set(target, hasRoom);
      onChange(target);
    }
  });
  return {
    hasRoom(row) {
      if (!isRoomy.has(row)) {
        isRoomy.set(row, true);
        observer.observe(row);
      }
      return isRoomy.get(row) === true;
    },
    forgetRemoved() {
      for (const row of isRoomy.keys()) if (!row.isConnected && isRoomy.delete(row)) observer.unobserve(row);
    },
    forgetAll() {
      isRoomy.clear();
      observer.disconnect();
    },
  };
}
