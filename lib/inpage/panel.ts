import { all } from '../page/dom.ts';
import { t } from '../ui/strings.ts';
import { giveFocus } from './button.ts';
import panelCss from './panel.css?inline';
import { create, createHost } from './shadow.ts';

/** A layer above the page, which gives the focus back when it closes. */
export interface Panel {
  host: HTMLElement;
  layer: HTMLElement;
  /** Aborted when the panel closes. */
  signal: AbortSignal;
  hasFocus(): boolean;
  returnFocus(): void;
  close(): void;
}

/** While a modal dialog is open, everything outside it is inert. */
function interactiveParent(): Element {
  const dialogs = all(document, 'dialog[open]').filter((dialog) => dialog.matches(':modal'));
  return dialogs.at(-1) ?? document.documentElement;
}

function innermostFocus(): Element | null {
  let focused = document.activeElement;
  while (focused?.shadowRoot?.activeElement) focused = focused.shadowRoot.activeElement;
  return focused;
}

/** A script's own dialog pulls the focus back from anything outside it, so a panel can ask to be `within` one. */
export function openPanel(name: string, css: string, onEscape: () => void, within?: Element | null): Panel {
  const layer = create('div', { class: 'palisade layer', popover: 'manual', lang: t('language') });
  const host = createHost(name, panelCss + css, layer);
  const lifetime = new AbortController();
  const { signal } = lifetime;
  const hasFocus = (): boolean => document.activeElement === host;
  let cameFrom = innermostFocus();

  function mount(): void {
    (within?.isConnected ? within : interactiveParent()).append(host);
    layer.showPopover();
  }

  function onKey(event: KeyboardEvent): void {
    if (event.key !== 'Escape' || !event.isTrusted || event.isComposing) return;
    if (hasFocus()) {
      event.preventDefault();
      event.stopPropagation();
    }
    onEscape();
  }

  function returnFocus(): void {
    if (hasFocus() && cameFrom instanceof HTMLElement) giveFocus(cameFrom);
  }

  function close(): void {
    returnFocus();
    lifetime.abort();
    keeper.disconnect();
    host.remove();
  }

  // The dialog that holds the panel may close, or the page may replace everything.
  const keeper = new MutationObserver(() => {
    if (!host.isConnected || host.parentElement?.matches('dialog:not([open])')) {
      keeper.disconnect();
      mount();
    }
  });
  mount();
  keeper.observe(document, { childList: true, subtree: true, attributeFilter: ['open'] });
  window.addEventListener('keydown', onKey, { capture: true, signal });
  window.addEventListener(
    'focusin',
    ({ target }) => {
      if (target !== host) cameFrom = innermostFocus();
    },
    { capture: true, signal },
  );
  return { host, layer, signal, hasFocus, returnFocus, close };
}
