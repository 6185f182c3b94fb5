import { LRUCache } from 'lru-cache';
import type { VNode } from 'preact';
import { isObject } from '../../kernel/json.ts';
import { mapHtmlLinks, sanitizeHtml, textToHtml } from '../../schema/html.ts';
import { hrefOf, type Page, textOf } from '../page.ts';

/** HTML is sanitised when it is stored. Doing so again covers what came by another way, or under older rules. */
const sanitized = new LRUCache<string, string>({
  maxSize: 8_000_000,
  sizeCalculation: (html, source) => html.length + source.length + 1,
  memoMethod: (source) => sanitizeHtml(source),
});

export function RichText({ page, value }: { page: Page; value: unknown }): VNode | null {
  const text = isObject(value) ? textOf(value.data) : textOf(value);
  const isHtml = isObject(value) && value.contentType === 'text/html';
  return <Html page={page} html={isHtml ? text : textToHtml(text)} />;
}

export function Html({ page, html }: { page: Page; html: string }): VNode | null {
  if (html === '') return null;
  const safe = mapHtmlLinks(sanitized.memo(html), (url) => hrefOf(page, url) ?? url);
  return <div class="rich-text" dangerouslySetInnerHTML={{ __html: safe }} />;
}
