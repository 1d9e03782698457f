/** Resolves once the next frame is on screen. A hidden tab draws none. */
export function afterPaint(): Promise<void> {
  return new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));
}
