import { send, type TabCommands, type Toast, type ToastCommand } from '../messages.ts';
import { t } from '../ui/strings.ts';
import { giveFocus } from './button.ts';
import { openPanel, type Panel } from './panel.ts';
import { create } from './shadow.ts';
import css from './toast.css?inline';
import { CLOSING_COMMANDS, createToastCard, type ToastCard } from './toast-card.ts';

const BASE_MS = 8000;
const MS_PER_CHARACTER = 40;
/** Screen readers miss a live region that arrives already filled. */
const ANNOUNCE_DELAY_MS = 100;
const MODIFIERS = ['Alt', 'Control', 'Meta', 'Shift'];
const NO_ANSWER_ID = 'inpage-no-answer';

export interface Toaster {
  show: TabCommands['toast'];
  /** Says that a request to the background failed. */
  showNoAnswer(): void;
  dismiss(): void;
}

function wordsOf(toast: Toast): string {
  return [toast.title, ...toast.lines].join('\n');
}

/** A toast is last in the page's order, so if the next key that is pressed is Tab, it leads there. */
function takeNextTab(panel: Panel, card: ToastCard): void {
  const listening = new AbortController();
  panel.signal.addEventListener('abort', () => listening.abort());

  function onKey(event: KeyboardEvent): void {
    if (!event.isTrusted || event.repeat || MODIFIERS.includes(event.key)) return;
    listening.abort();
    const first = card.element.querySelector('button');
    const isPlainTab = event.key === 'Tab' && !MODIFIERS.some((key) => event.getModifierState(key));
    if (!isPlainTab || !first || panel.hasFocus()) return;
    event.preventDefault();
    giveFocus(first);
  }
  window.addEventListener('keydown', onKey, { capture: true, signal: listening.signal });
}

export function createToaster(): Toaster {
  let shown: { toast: Toast; panel: Panel; card: ToastCard; announcer: HTMLElement } | null = null;
  let leaveTimer: ReturnType<typeof setTimeout> | undefined;
  let announceTimer: ReturnType<typeof setTimeout> | undefined;
  let isHovered = false;
  let pending: Toast | null = null;

  function close(): void {
    const panel = shown?.panel;
    shown = null;
    isHovered = false;
    clearTimeout(leaveTimer);
    clearTimeout(announceTimer);
    panel?.close();
  }

  function dismiss(): void {
    if (!shown) return;
    const { toast } = shown;
    close();
    // The toast is gone whether or not the background hears of it.
    if (toast.id !== NO_ANSWER_ID) send('page.press', { toastId: toast.id, command: 'dismiss' }).catch(() => undefined);
  }

  function restartTimer(): void {
    clearTimeout(leaveTimer);
    if (!shown || isHovered || shown.panel.hasFocus() || document.hidden || pending === shown.toast) return;
    if (shown.toast.tone !== 'done' && shown.toast.tone !== 'info') return;
    leaveTimer = setTimeout(dismiss, BASE_MS + MS_PER_CHARACTER * wordsOf(shown.toast).length);
  }

  async function press(command: ToastCommand): Promise<void> {
    if (!shown || (pending === shown.toast && command !== 'dismiss')) return;
    const { toast } = shown;
    if (command === 'dismiss') return dismiss();
    pending = toast;
    shown.card.element.setAttribute('aria-busy', 'true');
    restartTimer();
    try {
      await send('page.press', { toastId: toast.id, command });
    } catch {
      return showNoAnswer();
    }
    if (shown?.toast !== toast) return;
    pending = null;
    shown.card.element.removeAttribute('aria-busy');
    if (CLOSING_COMMANDS.includes(command)) dismiss();
    else restartTimer();
  }

  function open(): { panel: Panel; card: ToastCard; announcer: HTMLElement } {
    const panel = openPanel('palisade-toast', css, dismiss);
    const announcer = create('div', { class: 'unseen', role: 'status' });
    const { layer, signal } = panel;
    const card = createToastCard((command) => void press(command));
    layer.append(card.element, announcer);
    for (const type of ['pointerover', 'pointerleave']) {
      layer.addEventListener(type, () => {
        isHovered = type === 'pointerover';
        restartTimer();
      });
    }
    for (const type of ['focusin', 'focusout']) layer.addEventListener(type, restartTimer);
    document.addEventListener('visibilitychange', restartTimer, { signal });
    // After Back, it would still say what held when the page was left.
    window.addEventListener('pagehide', close, { signal });
    takeNextTab(panel, card);
    return { panel, card, announcer };
  }

  function show(toast: Toast & { isUpdate?: boolean }): boolean {
    if (shown?.toast.id !== toast.id) {
      if (toast.isUpdate) return false;
      dismiss();
    }
    const { panel, card, announcer } = shown ?? open();
    // Someone at the keyboard keeps their place. After a click, focus here would only stop the toast from leaving.
    const takesFocus = toast.tone === 'question' || (panel.hasFocus() && !isHovered);
    if (!takesFocus) panel.returnFocus();
    const safe = card.draw(toast);
    shown = { toast, panel, card, announcer };
    if (takesFocus && (toast.tone === 'question' || !panel.hasFocus())) giveFocus(safe);
    clearTimeout(announceTimer);
    announceTimer = setTimeout(() => {
      announcer.textContent = toast.tone === 'question' ? '' : wordsOf(toast);
    }, ANNOUNCE_DELAY_MS);
    restartTimer();
    return true;
  }

  function showNoAnswer(): void {
    const lines = [t('inpageNoAnswerLine')];
    show({ id: NO_ANSWER_ID, tone: 'problem', title: t('inpageNoAnswerTitle'), lines, buttons: [] });
  }

  return { show, showNoAnswer, dismiss };
}
