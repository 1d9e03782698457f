import { until } from './until.ts';

/**
 * The driver cannot reach Firefox's toolbar popup, so `reader` reads it and the real mouse clicks. The reader is an
 * extension page, and must be as private as the popup's window.
 */
export function popupSeenFrom(reader, session) {
  const text = () =>
    // biome-ignore lint/performance/useDomNodeTextContent: hidden text must not count
    reader.evaluate(() => chrome.extension.getViews({ type: 'popup' })[0]?.document.body?.innerText ?? '');

  function locate(name) {
    const [view] = chrome.extension.getViews({ type: 'popup' });
    const named = [...view.document.querySelectorAll('button, label, summary')].find((one) => one.textContent === name);
    named.scrollIntoView({ block: 'nearest' });
    const { x, y, width, height } = named.getBoundingClientRect();
    const isUnderPointer = named.matches(':hover');
    return { x: view.mozInnerScreenX + x + width / 2, y: view.mozInnerScreenY + y + height / 2, isUnderPointer };
  }

  return {
    text,

    /** The name of whatever has the keyboard, or a field's id. Nothing while the popup itself lacks it. */
    focused: () =>
      reader.evaluate(() => {
        const shown = chrome.extension.getViews({ type: 'popup' })[0]?.document;
        if (!shown?.hasFocus()) return undefined;
        const element = shown.activeElement;
        return (shown.getElementById(element.getAttribute('aria-labelledby')) ?? element).textContent || element.id;
      }),

    async click(control) {
      // The popup takes a moment to reach its place and size.
      await until(`the pointer to reach "${control}"`, async () => {
        const { x, y, isUnderPointer } = await reader.evaluate(locate, control);
        if (!isUnderPointer)
          await session.realMouse('mousemove', Math.round(x), Math.round(y), 'mousemove_relative', 1, 0);
        return isUnderPointer;
      }).catch(async (error) => {
        throw new Error(`${error.message}. The popup says: ${await text()}`, { cause: error });
      });
      await session.realMouse('click', 1);
    },

    close: () =>
      until('the popup to close', () =>
        reader.evaluate(() => chrome.extension.getViews({ type: 'popup' }).map((view) => view.close()).length === 0),
      ),
  };
}
