/** Where a control is in the window. */
export function placeOf(control) {
  return control.evaluate((element) => {
    const { left, top, width, height } = element.getBoundingClientRect();
    return [left, top, width, height].map(Math.round).join();
  });
}

/**
 * Notes, after every change of the page, the name of each button that is in the middle of where `control` is now.
 * Gives the function that tells which there have been.
 */
export async function watchPlaceOf(control) {
  const seen = await control.evaluateHandle((element) => {
    const { x, y, width, height } = element.getBoundingClientRect();
    const root = element.getRootNode();
    const names = new Set();
    const look = () => {
      const button = root.elementFromPoint(x + width / 2, y + height / 2)?.closest('button');
      if (button) names.add(button.ariaLabel ?? button.textContent);
    };
    look();
    new MutationObserver(look).observe(root, { subtree: true, childList: true, characterData: true });
    return names;
  });
  return () => seen.evaluate((names) => [...names]);
}
