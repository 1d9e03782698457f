import type { RefObject } from 'preact';
import { useLayoutEffect, useState } from 'preact/hooks';
import type { Row } from '../../../lib/features/block-lists/rows.ts';

/** A name with fewer letters than the longest can still be a little wider, and a wrapped line ends short. */
const MARGIN = 1.12;

export function useWidth(element: RefObject<HTMLElement | null>): number {
  const [width, setWidth] = useState(0);
  useLayoutEffect(() => {
    const measure = (): void => setWidth(element.current?.clientWidth ?? 0);
    const observer = new ResizeObserver(measure);
    if (element.current) observer.observe(element.current);
    measure();
    return () => observer.disconnect();
  }, []);
  return width;
}

/** The longest name's width as the table draws it, and the width of one of its letters, by which others are judged. */
export function measureNames(rows: Row[]): { longest: number; letter: number } {
  const name = rows.reduce((most, { target }) => (target.length > most.length ? target : most), 'x');
  const canvas = document.createElement('canvas').getContext('2d');
  const { fontSize, fontFamily } = getComputedStyle(document.body);
  if (canvas) canvas.font = `600 ${fontSize} ${fontFamily}`;
  const width = (canvas?.measureText(name).width ?? 0) * MARGIN;
  return { longest: Math.floor(width) + 1, letter: width / name.length };
}
