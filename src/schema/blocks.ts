import { isObject, type JsonObject, toList } from '../kernel/json.ts';
import { htmlToText, sanitizeHtml } from './html.ts';
import { isSafeUrl } from './safe-url.ts';

/** Volto's blocks keep their URLs under these keys, at any depth. */
const LINK_KEYS = ['url', 'href', '@id', 'preview_image', 'link'] as const;
const TEXT_KEYS = [
  'searchableText',
  'title',
  'description',
  'heading',
  'headline',
  'head_title',
  'alt',
  'caption',
];
const LINK_TO_ITEM = /(?:^|\/)resolveuid\//i;
const INLINE_IMAGE = /^data:image\/(png|jpeg|gif|webp|avif);/i;
const INLINE_NODES = new Set([
  'link',
  'a',
  'strong',
  'b',
  'em',
  'i',
  'u',
  's',
  'del',
  'sub',
  'sup',
  'code',
  'span',
]);

/** Rebuilds JSON with `change` applied to each object in it, innermost first. */
export function mapObjects(value: unknown, change: (object: JsonObject) => JsonObject): unknown {
  if (Array.isArray(value)) return value.map((member) => mapObjects(member, change));
  if (!isObject(value)) return value;
  const copy = { ...value };
  for (const key of Object.keys(copy)) {
    if (typeof copy[key] === 'object') copy[key] = mapObjects(copy[key], change);
  }
  return change(copy);
}

/** One object of a block, with `map` applied to the URLs that it holds directly. */
export function mapOwnLinks(object: JsonObject, map: (url: string) => string): JsonObject {
  const mapText = (value: unknown): unknown => (typeof value === 'string' ? map(value) : value);
  const mapped = { ...object };
  for (const key of LINK_KEYS) {
    const value = object[key];
    if (value !== undefined) mapped[key] = Array.isArray(value) ? value.map(mapText) : mapText(value);
  }
  return mapped;
}

/** Runs on every page view, and so copies nothing. */
export function collectBlockLinks(value: unknown, found: (url: string) => void): void {
  if (typeof value !== 'object' || value === null) return;
  if (Array.isArray(value)) {
    for (const member of value) collectBlockLinks(member, found);
    return;
  }
  for (const key in value) {
    const part = (value as JsonObject)[key];
    if ((LINK_KEYS as readonly string[]).includes(key)) {
      for (const url of toList(part)) if (typeof url === 'string') found(url);
    }
    collectBlockLinks(part, found);
  }
}

/** Blocks as they are stored: HTML sanitised, unsafe links emptied, and the scales that replies add taken out. */
export function cleanBlocks(blocks: unknown): unknown {
  return mapObjects(blocks, ({ image_scales: _derived, ...object }) => {
    const clean = mapOwnLinks(object, safeBlockUrl);
    if (clean['@type'] === 'html' && clean.html !== undefined) {
      clean.html = typeof clean.html === 'string' ? sanitizeHtml(clean.html) : '';
    }
    return clean;
  });
}

/** The URL, or empty text where it could run script. */
export function safeBlockUrl(url: string): string {
  return isSafeUrl(url) || INLINE_IMAGE.test(url) ? url : '';
}

/** The words that a reader sees in blocks, at any depth, without what they copy from the items that they link to. */
export function blocksText(value: unknown): string {
  if (Array.isArray(value)) return value.map(blocksText).join('\n');
  if (!isObject(value) || '@id' in value) return '';
  if (Array.isArray(value.children)) return slateText(value);
  if (value['@type'] === 'html' && typeof value.html === 'string') return htmlToText(value.html);
  if (value['@type'] === 'teaser' && holdsCopiedText(value)) return '';

  const keys = [...TEXT_KEYS, 'text', ...(Array.isArray(value.value) ? [] : ['plaintext'])];
  return Object.entries(value['@type'] === 'slider' ? withOwnSlides(value) : value)
    .map(([key, part]) => (typeof part === 'string' && keys.includes(key) ? part : blocksText(part)))
    .filter((text) => text !== '')
    .join('\n');
}

/** Of a teaser or a slide. The item that its words came from may be closed to whoever searches. */
function holdsCopiedText({ overwrite, href }: JsonObject): boolean {
  const [picked] = toList(href);
  const link = isObject(picked) ? picked['@id'] : picked;
  return overwrite !== true && typeof link === 'string' && LINK_TO_ITEM.test(link);
}

function withOwnSlides(slider: JsonObject): JsonObject {
  return {
    ...slider,
    slides: toList(slider.slides).filter((slide) => !isObject(slide) || !holdsCopiedText(slide)),
  };
}

function slateText(node: unknown): string {
  if (!isObject(node)) return '';
  if (typeof node.text === 'string') return node.text;
  const text = toList(node.children).map(slateText).join('');
  return typeof node.type === 'string' && INLINE_NODES.has(node.type) ? text : `\n${text}\n`;
}
