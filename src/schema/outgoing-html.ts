import { LRUCache } from 'lru-cache';
import { PleachError } from '../kernel/errors.ts';
import { isObject } from '../kernel/json.ts';
import { collectBlockLinks, mapObjects, mapOwnLinks, safeBlockUrl } from './blocks.ts';
import type { RichTextValue } from './field.ts';
import { sanitizeHtml, textToHtml } from './html.ts';

// HTML is sanitised when it is stored, but a value may date from when its field held free JSON.
const sanitized = new LRUCache<string, string>({
  maxSize: 8_000_000,
  sizeCalculation: (html, source) => html.length + source.length + 1,
  memoMethod: sanitizedOrEscaped,
});

/** Rich text as HTML that a client can put in a page, as Volto does whatever the media type says. */
export function outgoingHtml({ data, contentType }: RichTextValue): string {
  return contentType === 'text/html' ? sanitized.memo(data) : textToHtml(data);
}

/** Blocks with their HTML sanitised and unsafe links emptied. Where all is well, nothing is copied. */
export function outgoingBlocks(blocks: unknown): unknown {
  let isSafe = !holdsUnsafeHtml(blocks);
  collectBlockLinks(blocks, (url) => {
    isSafe &&= safeBlockUrl(url) === url;
  });
  if (isSafe) return blocks;
  return mapObjects(blocks, (object) => ({
    ...mapOwnLinks(object, safeBlockUrl),
    ...(object['@type'] === 'html' && { html: safeHtml(object.html) }),
  }));
}

function holdsUnsafeHtml(value: unknown): boolean {
  if (typeof value !== 'object' || value === null) return false;
  if (isObject(value) && value['@type'] === 'html' && value.html !== safeHtml(value.html)) return true;
  return Object.values(value).some(holdsUnsafeHtml);
}

function safeHtml(html: unknown): string | undefined {
  if (html === undefined) return undefined;
  return typeof html === 'string' ? sanitized.memo(html) : '';
}

function sanitizedOrEscaped(html: string): string {
  try {
    return sanitizeHtml(html);
  } catch (error) {
    if (error instanceof PleachError) return textToHtml(html);
    throw error;
  }
}
