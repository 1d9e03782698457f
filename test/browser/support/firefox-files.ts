import { until } from './until.ts';

/** Hands over a file as the chooser would. */
export async function giveFile(page, input, text) {
  await until('the screen', () => page.$(`input[name="${input}"]`));
  await page.$eval(
    `input[name="${input}"]`,
    (element, content) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([content], 'chosen.txt'));
      element.files = transfer.files;
      element.dispatchEvent(new Event('change'));
    },
    text,
  );
}
