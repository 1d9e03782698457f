import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { act } from '@testing-library/preact';
import { SAVED_SCREENS } from '../../support/saved-screens.ts';
import { setLayout } from './dom.ts';
import { all } from './user.ts';

/** The page's markup, with what the fields hold written into it. */
function markup() {
  const copy = document.body.firstElementChild.cloneNode(true);
  const copies = all('input, textarea, option', copy);
  for (const [index, field] of all('input, textarea, option').entries()) {
    const twin = copies[index];
    if (field.localName === 'option') twin.toggleAttribute('selected', field.selected);
    else if (field.localName === 'textarea') twin.textContent = field.value;
    else {
      twin.toggleAttribute('checked', field.checked);
      twin.setAttribute('value', field.value);
    }
  }
  return copy.innerHTML;
}

function save(name, layout) {
  const page = location.pathname.slice(1, -'.html'.length);
  writeFileSync(join(SAVED_SCREENS, `${page}.${name}.${layout}.html`), markup(), { flag: 'wx' });
}

/** Saves the screen for test/browser/appearance.test.ts, which holds it to axe in both themes and to its size. */
export function inspect(name) {
  save(name, 'wide');
}

/** The same, and at a phone's width too. */
export async function inspectWidths(name) {
  save(name, 'wide');
  await act(() => setLayout('narrow'));
  save(name, 'narrow');
  await act(() => setLayout('wide'));
}
