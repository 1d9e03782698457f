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

export async function waitForToast(page, words) {
  let text = '';
  await until(
    () => `a toast that says "${words}". It says: ${text}`,
    async () => {
      text = await toastText(page);
      return text.includes(words);
    },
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

export function selectText(page, selector) {
  return page.$eval(selector, (element) => getSelection().selectAllChildren(element));
}
