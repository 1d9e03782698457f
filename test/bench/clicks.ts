import { click, waitForText } from '../browser/support/page.ts';
import { pause } from './rig.ts';

/** From the click's own timestamp to the write's arrival at the mock, on the same clock. Gives the requests too. */
export async function timeButton(popup, mock, { label, done, beforeClick }) {
  await waitForText(popup, label);
  await popup.evaluate(() =>
    addEventListener(
      'click',
      (event) => (window.clickedAt ??= Date.now() - (performance.now() - event.timeStamp)),
      true,
    ),
  );
  // As long as a person takes to reach the button.
  await pause(500);
  await beforeClick?.(popup);
  await mock.control('log', undefined, 'DELETE');
  await click(popup, label, 'button');
  await pause(300);
  await waitForText(popup, done);
  const log = (await mock.control('log')).filter(({ method }) => method !== 'OPTIONS');
  const write = log.findIndex(({ method, path }) => method === 'POST' && !path.includes('/admin/'));
  return { time: log[write].at - (await popup.evaluate(() => window.clickedAt)), requests: log.slice(0, write + 1) };
}

/** Blocks `target` from the popup, and undoes that. */
export async function measureClick({ chromium, mock, page }, target, beforeClick?) {
  const popup = await chromium.openPopup(page);
  const sample = await timeButton(popup, mock, { label: `Block ${target}`, done: `Blocked ${target}`, beforeClick });
  await click(popup, 'Undo', 'button');
  await waitForText(popup, `Unblocked ${target}`);
  await popup.close();
  return sample;
}

export const timeClick = async (stage, target) => (await measureClick(stage, target)).time;
