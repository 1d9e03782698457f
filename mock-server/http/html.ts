/** Markup that is safe to send. */
export class Html {
  readonly text: string;

  constructor(text: string) {
    this.text = text;
  }
}

type Slot = Html | string | number | false | null | undefined | Slot[];

/** A template in which every value is escaped unless it is itself `Html`. */
export function html(strings: TemplateStringsArray, ...slots: Slot[]): Html {
  return new Html(strings.reduce((text, part, index) => text + render(slots[index - 1]) + part));
}

function render(slot: Slot): string {
  if (slot instanceof Html) return slot.text;
  if (Array.isArray(slot)) return slot.map(render).join('');
  if (slot === false || slot === null || slot === undefined) return '';
  return String(slot).replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}

/** JSON for the inside of a script element, where entities are not decoded. */
export function scriptJson(value: unknown): Html {
  return new Html(JSON.stringify(value).replaceAll('<', '\\u003c'));
}
