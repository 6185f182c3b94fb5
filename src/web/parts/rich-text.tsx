import type { VNode } from 'preact';
import { isObject } from '../../kernel/json.ts';
import { mapHtmlLinks, textToHtml } from '../../schema/html.ts';
import { outgoingHtml } from '../../schema/outgoing-html.ts';
import { hrefOf, type Page, textOf } from '../page.ts';
import { withManagedMedia } from './text-media.tsx';

export function RichText({ page, value }: { page: Page; value: unknown }): VNode | null {
  const text = isObject(value) ? textOf(value.data) : textOf(value);
  const isHtml = isObject(value) && value.contentType === 'text/html';
  return <Html page={page} html={isHtml ? text : textToHtml(text)} />;
}

export function Html({ page, html }: { page: Page; html: string }): VNode | null {
  if (html === '') return null;
  const sanitized = outgoingHtml({ data: html, contentType: 'text/html' });
  const linked = mapHtmlLinks(withManagedMedia(page, sanitized), (url) => hrefOf(page, url) ?? url);
  return <div class="rich-text" dangerouslySetInnerHTML={{ __html: linked }} />;
}
