// What a user reads and does. Each step waits until the screen offers it.
import { fireEvent, queryAllByText, waitFor } from '@testing-library/preact';
import { userEvent } from '@testing-library/user-event';
import { expect, onTestFinished } from 'vitest';

const CONTROLS = 'button, a[href], input, select, textarea, summary';
const ROLES = { button: 'button', link: 'a', checkbox: '[type=checkbox]', radio: '[type=radio]', combobox: 'select' };
const UNSHOWN = '[hidden], .when-narrow, details:not([open]) > :not(summary), .pending ~ *';

let session = null;
/** The mouse and keyboard of this test's user. */
export function user() {
  if (!session) {
    onTestFinished(() => {
      session = null;
    });
  }
  session ??= userEvent.setup({ delay: null, pointerEventsCheck: 0 });
  return session;
}

export const one = (selector, scope = document) => scope.querySelector(selector);
export const all = (selector, scope = document) => [...scope.querySelectorAll(selector)];
export const textsOf = (selector, scope?) => all(selector, scope).map(({ textContent }) => textContent);

/** All the text on screen, with single spaces. */
export function textOf(scope = document.body) {
  const unshown = new Set(all(UNSHOWN, scope));
  const read = (node) =>
    node.nodeType === Node.TEXT_NODE ? node.data : unshown.has(node) ? '' : ` ${childrenOf(node).map(read).join('')} `;
  return read(scope).replace(/\s+/g, ' ').trim();
}

function childrenOf(node) {
  const children = [];
  for (let child = node.firstChild; child; child = child.nextSibling) children.push(child);
  return children;
}

/** Asks after each change of the page until the answer is truthy. `what` completes "Timed out waiting for …". */
export function until(what, ask) {
  const look = () => {
    const answer = ask();
    if (!answer) throw what;
    return answer;
  };
  return waitFor(look, { onTimeout: (error) => error }).catch((cause) => {
    throw new Error(
      `Timed out waiting for ${what}. The screen says: ${textOf()}`,
      cause instanceof Error ? { cause } : {},
    );
  });
}

const says = (wanted) => (typeof wanted === 'string' ? textOf().includes(wanted) : wanted.test(textOf()));
export const waitForText = (wanted) => until(`"${wanted}"`, () => says(wanted));
export const waitForNoText = (wanted) => until(`"${wanted}" to go`, () => !says(wanted));

// `getByRole` works out every element's styles at each look, which would take most of these tests' time.
function nameOf(control) {
  if (control.ariaLabel) return control.ariaLabel;
  const label = control.matches('input, select, textarea') ? control.labels[0] : control;
  const spoken = childrenOf(label ?? {}).filter((node) => node !== control && node.ariaHidden !== 'true');
  return spoken
    .map(({ textContent }) => textContent)
    .join('')
    .trim();
}

/** The enabled controls with exactly this name. While a dialog is open, only its own count. */
export function controlsNamed(name, { role = undefined, within = undefined } = {}) {
  const selector = ROLES[role] ?? CONTROLS;
  const named = queryAllByText(
    within ?? one('dialog[open]') ?? document.body,
    (_text, control) => nameOf(control) === name,
    { selector },
  );
  return named.filter((control) => !control.disabled && !control.closest(UNSHOWN));
}

export const find = (name, options?) =>
  until(`an enabled control named "${name}"`, () => controlsNamed(name, options)[0]);

export async function click(name, options?) {
  const control = await find(name, options);
  const leaves = control.matches('a[href^="#"]') && control.hash !== location.hash;
  // Until then the screen that is being left still shows, perhaps with controls of the same names.
  const arrived = leaves && new Promise((resolve) => addEventListener('hashchange', resolve, { once: true }));
  await Promise.all([user().click(control), arrived]);
}

/** Replaces the text of the field with this label. */
export async function fill(label, value, options?) {
  const field = await find(label, options);
  field.focus();
  fireEvent.input(field, { target: { value } });
}

export async function choose(label, text, options?) {
  const select = await find(label, { ...options, role: 'combobox' });
  const option = await until(`an option "${text}" of ${label}`, () =>
    [...select.options].find((each) => each.text === text),
  );
  select.value = option.value;
  fireEvent(select, new Event('change', { bubbles: true }));
  expect(select.isConnected).toBe(true);
}

export const dialogOf = () => until('a dialog', () => one('dialog[open]'));
