import type { RefObject } from 'preact';
import { useLayoutEffect, useState } from 'preact/hooks';
import type { Row } from './rows.ts';

/** A name with fewer letters than the longest can still be a little wider. */
const MARGIN = 1.08;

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

/** In pixels, as the table draws a name. */
export function widthOfLongestName(rows: Row[]): number {
  const longest = rows.reduce((most, { target }) => (target.length > most.length ? target : most), '');
  const canvas = document.createElement('canvas').getContext('2d');
  if (!canvas) return 0;
  const { fontSize, fontFamily } = getComputedStyle(document.body);
  canvas.font = `600 ${fontSize} ${fontFamily}`;
  return Math.ceil(canvas.measureText(longest).width * MARGIN);
}
