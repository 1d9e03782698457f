// How a list's table shares out its width. The name comes first, and nothing scrolls sideways.

export const SELECT_WIDTH = 38;
export const ACTIONS_WIDTH = 108;
/** The frame's borders and its scrollbar. */
const FRAME = 18;
const CELL_PADDING = 20;
/** The least that a column of free text is worth showing in. */
const LEAST_TEXT = 150;
/** A longer name wraps before it pushes the other columns under it. */
const LEAST_LONG_NAME = 220;
const MOST_NAME_LINES = 3;
const ROW_HEIGHT = { sideBySide: 52, stacked: 72, line: 20 };

export interface Needs {
  /** The room for the whole table. */
  width: number;
  /** The width of the longest name's text. */
  nameWidth: number;
  /** Of each column between the name and the actions. Free text has none. */
  detailWidths: (number | undefined)[];
  hasActions: boolean;
}

export interface Layout {
  /** The details go under the name, in its cell. */
  isStacked: boolean;
  /** Only the columns of free text do. */
  foldsText?: boolean;
  /** Without it, the name takes all that is left. */
  nameWidth?: number;
  /** The width of one line of a name's text. */
  lineWidth: number;
}

/** Free text gives up its columns first, and only then the rest. */
export function layOut(needs: Needs): Layout {
  const whole = shareOut(needs);
  const fixed = needs.detailWidths.filter((one) => one !== undefined);
  const withoutText = whole.isStacked && fixed.length > 0 && shareOut({ ...needs, detailWidths: fixed });
  return withoutText && !withoutText.isStacked ? { ...withoutText, foldsText: true } : whole;
}

function shareOut({ width, nameWidth, detailWidths, hasActions }: Needs): Layout {
  const wanted = nameWidth + CELL_PADDING;
  const room = width - FRAME - (hasActions ? SELECT_WIDTH + ACTIONS_WIDTH : 0);
  const texts = detailWidths.filter((one) => one === undefined).length;
  const shared = detailWidths.reduce((left: number, one = 0) => left - one, room);
  const most = shared - texts * LEAST_TEXT;
  const isStacked = detailWidths.length > 0 && most < Math.min(Math.max(wanted, LEAST_TEXT), LEAST_LONG_NAME);
  const given = isStacked ? room : Math.min(most, Math.max(wanted, Math.floor(shared / (texts + 1))));
  return {
    isStacked,
    nameWidth: isStacked || texts === 0 ? undefined : given,
    lineWidth: Math.max(1, given - CELL_PADDING),
  };
}

export function linesFor(textWidth: number, { lineWidth }: Layout): number {
  return Math.min(MOST_NAME_LINES, Math.ceil(textWidth / lineWidth) || 1);
}

export function rowHeightFor(nameLines: number, { isStacked }: Layout): number {
  return ROW_HEIGHT[isStacked ? 'stacked' : 'sideBySide'] + (nameLines - 1) * ROW_HEIGHT.line;
}
