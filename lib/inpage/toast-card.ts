import type { Toast, ToastCommand } from '../messages.ts';
import { keepPlaces } from '../ui/places.ts';
import { t } from '../ui/strings.ts';
import { createBlockingButton, createButton } from './button.ts';
import { create } from './shadow.ts';

/** After these the background has nothing more to say. Every other command can change something on the server. */
export const CLOSING_COMMANDS: readonly ToastCommand[] = ['decline', 'openManager', 'report', 'evidence'];
/** These all mean "do not do it", so one may follow another in the first place. */
const STOPS: readonly ToastCommand[] = ['undo', 'cancel', 'decline'];

interface Place {
  command: ToastCommand;
  element: HTMLElement;
}

const keyOf = ({ command }: Place): string => (STOPS.includes(command) ? 'stop' : command);

function toGap(place: Place): Place {
  if (place.element.className === 'vacant') return place;
  return { ...place, element: create('span', { class: 'vacant', 'data-label': place.element.textContent }) };
}

export interface ToastCard {
  element: HTMLElement;
  /** Changes the card in place. Gives the button that is safe to focus. */
  draw(toast: Toast): HTMLElement;
}

/** The toast grows upwards from the window's corner, so its buttons stand in its last line, and never trade places. */
export function createToastCard(press: (command: ToastCommand) => void): ToastCard {
  const title = create('p', { id: 'title', class: 'title' });
  const lines = create('div', { id: 'lines', class: 'lines' });
  const row = create('div', { class: 'buttons' });
  const close = createButton({ class: 'close', 'aria-label': t('inpageClose') }, [], () => press('dismiss'));
  const element = create(
    'div',
    { class: 'card toast', 'aria-labelledby': 'title', 'aria-describedby': 'lines' },
    create('span', { class: 'icon', 'aria-hidden': 'true' }),
    create('div', { class: 'words' }, create('p', { class: 'brand' }, t('extensionName')), title, lines, row),
    close,
  );
  let places: Place[] = [];

  function placeFor({ command, label, style }: Toast['buttons'][number]): Place {
    const make = CLOSING_COMMANDS.includes(command) ? createButton : createBlockingButton;
    const kept = places.find((place) => place.command === command && place.element.localName === 'button');
    const button =
      kept?.element ??
      make({ class: style, 'data-command': command }, [], () => {
        // After the user's own answer, the next step starts afresh.
        places = [];
        press(command);
      });
    button.textContent = label;
    return { command, element: button };
  }

  function draw(toast: Toast): HTMLElement {
    element.dataset.tone = toast.tone;
    element.setAttribute('role', toast.tone === 'question' ? 'alertdialog' : 'group');
    element.removeAttribute('aria-busy');
    title.textContent = toast.title;
    lines.replaceChildren(...toast.lines.map((line) => create('p', {}, line)));

    const current = toast.buttons.map(placeFor).sort((a, b) => +(keyOf(b) === 'stop') - +(keyOf(a) === 'stop'));
    places = keepPlaces(places, current, keyOf, toGap);
    const wanted = current.length > 0 ? places.map((place) => place.element) : [];
    // A button that stays is not taken out, which would lose its focus and a press that has begun.
    for (const child of [...row.children]) if (!wanted.includes(child as HTMLElement)) child.remove();
    for (const [index, child] of wanted.entries())
      if (row.children[index] !== child) row.insertBefore(child, row.children[index] ?? null);
    return current.find(({ command }) => command === 'decline' || command === 'dismiss')?.element ?? close;
  }

  return { element, draw };
}
