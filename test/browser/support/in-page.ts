import { until } from './until.ts';

/** A post's text, in the demo's pages. */
export const postText = (id) => `.status[data-id="${id}"] > .status__content p`;

/** What the toast says, without its buttons. */
export function toastText(page) {
  return page.evaluate(() => {
    const lines = document.querySelector('palisade-toast')?.shadowRoot.querySelectorAll('.title, .lines p') ?? [];
    return Array.from(lines, (line) => line.textContent).join(' ');
  });
}

export async function waitForToast(page, words, timeout?) {
  let text = '';
  await until(
    () => `a toast that says "${words}". It says: ${text}`,
    async () => {
      text = await toastText(page);
      return text.includes(words);
    },
    timeout,
  );
}

export async function pressToast(page, command) {
  await (await until(command, () => page.$(`palisade-toast >>> [data-command=${command}]`))).click();
}

/** The author of each post that has been given a Block button, in order. */
export function offeredHandles(page) {
  return page.$$eval('palisade-block', (hosts) =>
    hosts.map((host) => host.shadowRoot.querySelector('button').ariaLabel.replace('Block ', '')),
  );
}

/** The ids of the posts that are folded away. */
export function foldedPosts(page) {
  return page.$$eval('[data-palisade=folded]', (posts) =>
    posts.map((post) => (post.matches('.status') ? post : post.querySelector('.status'))?.dataset.id ?? 'opened'),
  );
}

/** What the picker offers, once it is open. */
export async function pickerChoices(page) {
  await until('the picker', () => page.$('palisade-picker >>> .choice'));
  return page.$$eval('palisade-picker >>> .handle', (names) => names.map((name) => name.textContent));
}

export async function choose(page, handle) {
  const index = (await pickerChoices(page)).indexOf(handle);
  await (await page.$$('palisade-picker >>> .choice'))[index].click();
}

/** The words of each fold. */
export function foldLines(page) {
  return page.$$eval('palisade-fold >>> span', (lines) => lines.map((line) => line.textContent));
}

/** One line for each control or text that a Block button overlaps, and each control that is pushed out of its row. */
export function collisions(page) {
  return page.$$eval('palisade-block', (hosts) =>
    hosts.flatMap((host) => {
      const button = host.shadowRoot.querySelector('button');
      const own = button.getBoundingClientRect();
      const meets = (box) =>
        box.left < own.right && own.left < box.right && box.top < own.bottom && own.top < box.bottom;
      const covered = [...document.querySelectorAll('a, button, time, img, p')].filter((other) =>
        [...other.getClientRects()].some(meets),
      );
      const edge = host.parentElement.getBoundingClientRect().right;
      const pushed = [button, ...host.parentElement.children].filter(
        (one) => one.getBoundingClientRect().right > edge + 1,
      );
      return [...covered, ...pushed].map((other) => `${button.ariaLabel}: ${other.outerHTML.slice(0, 60)}`);
    }),
  );
}

export function selectText(page, selector) {
  return page.$eval(selector, (element) => getSelection().selectAllChildren(element));
}
