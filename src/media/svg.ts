import type { Sides } from './sides.ts';

/** The opening `<svg>` tag. Offsets are in bytes. */
export interface SvgRoot {
  readonly start: number;
  readonly end: number;
  readonly tag: string;
  readonly encoding: Encoding;
}

/** Latin-1 maps bytes to characters one to one, so it serves for UTF-8 and every other superset of ASCII. */
type Encoding = 'latin1' | 'utf16le';

/** One thing that may come before the root: a byte order mark, space, an instruction, a comment, a doctype. */
const PROLOG = /\uFEFF|\xEF\xBB\xBF|\s+|<\?.*?\?>|<!--.*?-->|<!DOCTYPE[^>[]*(?:\[.*?\]\s*)?>/sy;
const ROOT = /<(?:[\w-]+:)?svg(?=[\s/>])(?:"[^"]*"|'[^']*'|[^"'>])*>/y;
const ATTRIBUTE = /\s([^\s="']+)\s*=\s*(?:"([^"]*)"|'([^']*)')/g;
const LENGTH = /^\+?((?:\d+(?:\.\d+)?|\.\d+)(?:e[+-]?\d+)?)([a-z]*)$/;

const PIXELS_PER_UNIT = new Map(
  Object.entries({ '': 1, px: 1, pt: 96 / 72, pc: 16, in: 96, cm: 96 / 2.54, mm: 96 / 25.4, em: 16, ex: 8 }),
);

/** What browsers give an image that states no size. */
const DEFAULT_SIDES: Sides = { width: 300, height: 150 };

/** Reads no further than the root tag, and resolves no entity, so an SVG never reaches an XML parser. */
export function findSvgRoot(head: Buffer): SvgRoot | undefined {
  const encoding = head[0] === 0xff && head[1] === 0xfe ? 'utf16le' : 'latin1';
  const text = head.toString(encoding);

  let offset = 0;
  for (let item = matchAt(PROLOG, text, 0); item; item = matchAt(PROLOG, text, offset)) {
    offset += item.length;
  }
  const tag = matchAt(ROOT, text, offset);
  if (!tag) return undefined;

  const start = Buffer.byteLength(text.slice(0, offset), encoding);
  return { start, end: start + Buffer.byteLength(tag, encoding), tag, encoding };
}

/** From `width` and `height`; what they leave open comes from `viewBox`. */
export function svgSides(root: SvgRoot): Sides {
  const { width, height } = exactSides(attributesOf(root));
  return { width: Math.max(1, Math.round(width)), height: Math.max(1, Math.round(height)) };
}

/** The root tag with other sides. Without a `viewBox` that would cut the drawing off, so it gets one. */
export function resizeSvgRoot(root: SvgRoot, { width, height }: Sides): Buffer {
  const attributes = attributesOf(root);
  const whole = exactSides(attributes);

  const changes = new Map([
    ['width', `${width}`],
    ['height', `${height}`],
  ]);
  if (!viewBoxOf(attributes)) changes.set('viewBox', `0 0 ${whole.width} ${whole.height}`);

  const added = [...changes].map(([name, value]) => ` ${name}="${value}"`).join('');
  const tag = root.tag
    .replace(ATTRIBUTE, (attribute, name: string) => (changes.has(name) ? '' : attribute))
    .replace(/^<[\w:-]+/, (opening) => opening + added);
  return Buffer.from(tag, root.encoding);
}

function exactSides(attributes: ReadonlyMap<string, string>): Sides {
  const width = pixelsOf(attributes.get('width'));
  const height = pixelsOf(attributes.get('height'));
  const box = viewBoxOf(attributes);

  if (width && height) return { width, height };
  if (!box) return { width: width ?? DEFAULT_SIDES.width, height: height ?? DEFAULT_SIDES.height };
  if (width) return { width, height: (width * box.height) / box.width };
  if (height) return { width: (height * box.width) / box.height, height };
  return box;
}

function viewBoxOf(attributes: ReadonlyMap<string, string>): Sides | undefined {
  const numbers = (attributes.get('viewBox') ?? '').split(/[\s,]+/).map(Number);
  const [, , width = 0, height = 0] = numbers;
  return isSensible(width) && isSensible(height) ? { width, height } : undefined;
}

/** Undefined for a percentage, which depends on the page. */
function pixelsOf(length = ''): number | undefined {
  const [, number, unit = ''] = LENGTH.exec(length.toLowerCase()) ?? [];
  const pixels = Number(number) * (PIXELS_PER_UNIT.get(unit) ?? 0);
  return isSensible(pixels) ? pixels : undefined;
}

function isSensible(side: number): boolean {
  return side > 1e-3 && side < 1e8;
}

function attributesOf({ tag }: SvgRoot): Map<string, string> {
  const matches = [...tag.matchAll(ATTRIBUTE)];
  return new Map(matches.map(([, name = '', double, single]) => [name, (double ?? single ?? '').trim()]));
}

function matchAt(pattern: RegExp, text: string, offset: number): string | undefined {
  pattern.lastIndex = offset;
  return pattern.exec(text)?.[0];
}
