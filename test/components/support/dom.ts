// What jsdom lacks and the screens use. It lays nothing out, so every size is given here.
import { Blob, File } from 'node:buffer';
import { WIDTHS } from '../../support/saved-screens.ts';

/** The manager's sidebar and margins, in each layout. */
const AROUND_CONTENT = { wide: 284, narrow: 32 };
const LETTER_WIDTH = 8;

let layout = 'wide';
const resizing = new Set();

export function setLayout(name) {
  layout = name;
  for (const listener of resizing) listener([]);
}

/** The files that the page has had saved. */
export const downloads = [];
const blobs = new Map();

export function extendDom() {
  const width = { get: () => WIDTHS[layout] - AROUND_CONTENT[layout], configurable: true };
  const height = { get: () => 800, configurable: true };
  Object.defineProperties(HTMLElement.prototype, { clientWidth: width, clientHeight: height });
  Object.assign(Element.prototype, { scrollTo() {}, scrollIntoView() {} });
  Object.assign(HTMLDialogElement.prototype, {
    showModal() {
      this.open = true;
    },
    close() {
      this.open = false;
      this.dispatchEvent(new Event('close'));
    },
  });
  HTMLCanvasElement.prototype.getContext = () => ({ measureText: ({ length }) => ({ width: length * LETTER_WIDTH }) });
  HTMLAnchorElement.prototype.click = function () {
    downloads.push({ name: this.download, blob: blobs.get(this.href) });
  };
  URL.createObjectURL = (blob) => {
    blobs.set(`blob:${blobs.size}`, blob);
    return `blob:${blobs.size - 1}`;
  };
  document.elementFromPoint = () => null;
  Object.assign(globalThis, {
    // Node's own can be cloned for the worker.
    Blob,
    File,
    close() {},
    scrollTo() {},
    matchMedia: () => ({
      get matches() {
        return layout === 'narrow';
      },
      addEventListener: (_type, listener) => resizing.add(listener),
      removeEventListener: (_type, listener) => resizing.delete(listener),
    }),
    ResizeObserver: class {
      constructor(listener) {
        this.observe = () => resizing.add(listener);
        this.unobserve = this.disconnect = () => resizing.delete(listener);
      }
    },
  });
}
