import type { RefObject } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import type { Session } from '../session.ts';

const GAP = 8;
/** For the bars that stick to the window's edges. */
const EDGE = 72;

/** Places an element above or below a position in the document, on the other side if it has no room. */
export function useBeside(
  { editor }: Session,
  pos: number,
  side: 'above' | 'below',
): RefObject<HTMLDivElement | null> {
  const ref = useRef<HTMLDivElement | null>(null);
  useLayoutEffect(() => {
    const element = ref.current;
    const frame = element?.offsetParent?.getBoundingClientRect();
    if (!element || !frame) return;
    const { left, top, bottom } = editor.view.coordsAtPos(Math.min(pos, editor.state.doc.content.size));
    const { offsetWidth: width, offsetHeight: height } = element;
    const fitsAbove = top - height > EDGE;
    const fitsBelow = bottom + height < (visualViewport?.height ?? innerHeight) - EDGE;
    const isAbove = fitsAbove && (side === 'above' || !fitsBelow);
    const x = Math.max(GAP, Math.min(left, document.documentElement.clientWidth - width - GAP));
    element.style.left = `${x - frame.left}px`;
    element.style.top = `${(isAbove ? top - height - GAP : bottom + GAP) - frame.top}px`;
  });
  return ref;
}
