/** In pixels. */
export interface Sides {
  readonly width: number;
  readonly height: number;
}

/** Plone writes this, or 0, for a side that has no limit. */
const UNLIMITED = 65_536;

/** Whether a scale fills its box exactly. A box with an open side can't be filled. */
export function fillsBox({ mode, width, height }: Sides & { readonly mode: 'scale' | 'crop' }): boolean {
  return mode === 'crop' && isLimit(width) && isLimit(height);
}

/** Shrinks into the box and never enlarges. Rounds down, as Plone does, but not below one pixel. */
export function fitWithin(image: Sides, box: Sides): Sides {
  const width = isLimit(box.width) ? Math.min(box.width, image.width) : image.width;
  const height = isLimit(box.height) ? Math.min(box.height, image.height) : image.height;
  return width * image.height <= height * image.width
    ? { width, height: Math.max(1, Math.floor((image.height * width) / image.width)) }
    : { width: Math.max(1, Math.floor((image.width * height) / image.height)), height };
}

function isLimit(side: number): boolean {
  return side > 0 && side < UNLIMITED;
}
