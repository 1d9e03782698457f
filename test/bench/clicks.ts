import { click, waitForText } from '../browser/support/page.ts';
import { pause } from './rig.ts';

/** From the click's own timestamp to the write's arrival at the mock, on the same clock. */
async function timeButton(popup, mock, target) {
  await waitForText(popup, `Block ${target}`);
  await popup.evaluate(() =>
    addEventListener(
      'click',
      (event) => (window.clickedAt ??= Date.now() - (performance.now() - event.timeStamp)),
      true,
    ),
  );
  // As long as a person takes to reach the button.
  await pause(500);
  await mock.control('log', undefined, 'DELETE');
  await click(popup, `Block ${target}`, 'button');
  await pause(300);
  await waitForText(popup, `Blocked ${target}`);
  const { at } = (await mock.control('log')).find(({ method, path }) => method === 'POST' && !path.includes('/admin/'));
  return at - (await popup.evaluate(() => window.clickedAt));
}

export async function timeClick({ chromium, mock, page }, target) {
  const popup = await chromium.openPopup(page);
  const sample = await timeButton(popup, mock, target);
  await click(popup, 'Undo', 'button');
  await waitForText(popup, `Unblocked ${target}`);
  return sample;
}
