import { click } from './page.ts';
import { until } from './until.ts';

export const SITE = 'http://noisy.localhost/*';

export async function flipSwitch({ session }, page) {
  const popup = await session.openPopup(page);
  await click(popup, 'More options');
  await click(popup, 'Always on for this site');
  return popup;
}

export async function threadWithAlwaysOn(stage) {
  await stage.session.allowHost(SITE);
  const page = await stage.visit('noisy.localhost/@troll/202');
  const untouched = await page.evaluate(() => document.documentElement.outerHTML);
  const popup = await flipSwitch(stage, page);
  await until('Block buttons', () => page.$('palisade-block'));
  await popup.close();
  return { page, untouched };
}
