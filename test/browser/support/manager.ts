import { expect } from 'vitest';
import { accessibilityViolations, find, screenshots, until } from './index.ts';

/** Every record of one store, or of all, as an extension page reads them. */
export function stored(page, store) {
  return page.evaluate(async (name) => {
    const done = (request) =>
      new Promise((resolve) => request.addEventListener('success', () => resolve(request.result)));
    const db = await done(indexedDB.open('palisade'));
    const names = name ? [name] : [...db.objectStoreNames];
    const records = await Promise.all(names.map((each) => done(db.transaction(each).objectStore(each).getAll())));
    db.close();
    return records.flat();
  }, store);
}

/** The targets of the rows that are drawn, in order. */
export function rowNames(page) {
  return page.$$eval('tbody button.link', (buttons) => buttons.map((button) => button.textContent));
}

/** The navigation's links that are in view. */
export function destinations(page) {
  return page.$$eval('nav a', (links) =>
    links.filter((link) => link.checkVisibility()).map((link) => link.textContent),
  );
}

/** Follows a link in the navigation. The old screen outlasts the click, and may have the same cards and buttons. */
export async function goTo(page, name) {
  const link = await find(page, name, 'link');
  await link.click();
  await until(`the screen ${name}`, () => link.evaluate((one) => one.getAttribute('aria-current') === 'page'));
}

export async function resize(page, width) {
  await page.setViewport({ width, height: 844 });
  await until(`a width of ${width}`, () => page.evaluate((wanted) => innerWidth === wanted, width));
}

export async function choose(scope, label, text) {
  const select = await find(scope, label, 'combobox');
  const value = await select.evaluate(
    (element, wanted) => [...element.options].find((option) => option.text === wanted)?.value,
    text,
  );
  expect(value, `an option "${text}" of ${label}`).toBeDefined();
  await select.select(value);
}

/** The batch's card that has these words. */
export function cardSaying(page, words) {
  return until(`a card that says "${words}"`, async () => {
    for (const card of await page.$$('article.batch'))
      if (await card.evaluate(({ textContent }, wanted) => textContent.includes(wanted), words)) return card;
    return undefined;
  });
}

export function dialogOf(page) {
  return until('a dialog', () => page.$('dialog[open]'));
}

/** Keeps pictures of the screen, and holds it to whole labels and to axe in both themes. */
export async function inspect(page, name) {
  await screenshots(page, `manager-${name}`);
  const cutOff = await page.$$eval('th button, td:last-child button', (buttons) =>
    buttons.filter((button) => button.scrollWidth > button.clientWidth).map(({ textContent }) => textContent),
  );
  expect(cutOff).toEqual([]);
  expect(await accessibilityViolations(page)).toEqual([]);
}

/** Presses Tab until the control with this name has the focus. */
export async function tabTo(page, name) {
  const wanted = await find((await page.$('dialog[open]')) ?? page, name);
  for (let presses = 0; presses < 120; presses += 1) {
    if (await wanted.evaluate((element) => element === document.activeElement)) return;
    await page.keyboard.press('Tab');
  }
  throw new Error(`Tab never reached "${name}"`);
}
