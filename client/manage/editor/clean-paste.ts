import type { JsonObject } from '../../../src/kernel/json.ts';
import { newId } from './format/model.ts';

/** Gives the block for a pasted image, or none to leave it out. */
type ImageBlock = (id: string, source: string, alt: string) => JsonObject | undefined;

/** HTML from Word, Google Docs or the web, rearranged so that the schema finds its structure. The schema drops the rest. */
export function cleanPaste(html: string, imageBlock: ImageBlock): string {
  if (html.includes('data-pm-slice')) return html;
  // Parsing a `<style>` would breach the content security policy.
  const bare = html.replace(/<style[\s>].*?<\/style>/gis, '');
  const { body } = new DOMParser().parseFromString(bare, 'text/html');
  const all = (selector: string): HTMLElement[] => [...body.querySelectorAll<HTMLElement>(selector)];

  rebuildWordLists(all('p[style*="mso-list" i]'));
  for (const heading of all('h1, p.MsoTitle')) heading.replaceWith(retagged(heading, 'h2'));
  for (const link of all('a')) cleanLink(link);
  for (const inner of all(':is(h2, h3, h4, h5, h6, th) [style]')) inner.style.fontWeight = '';
  for (const table of all('table').reverse()) squareUp(table as HTMLTableElement);
  for (const image of all('img')) liftImage(image, imageBlock);
  for (const rule of all('hr')) rule.replaceWith(widget(newId(), { '@type': 'separator' }));
  for (const line of all('p, body > br, b > br')) if (!line.textContent?.trim()) line.remove();
  return body.innerHTML;
}

/** Word writes each item as a paragraph, with its level in a style and its bullet as text. */
function rebuildWordLists(paragraphs: readonly HTMLElement[]): void {
  let open: HTMLElement[] = [];
  for (const paragraph of paragraphs) {
    const level = Number(/level(\d+)/i.exec(paragraph.getAttribute('style') ?? '')?.[1] ?? 1);
    const bullet = paragraph.querySelector('[style*="mso-list" i]');
    const tag = /^\(?\w+(?:\.\w+)*[.)]/.test(bullet?.textContent?.trim() ?? '') ? 'ol' : 'ul';
    bullet?.remove();

    open = paragraph.previousElementSibling === open[0] ? open.slice(0, level) : [];
    if (open.length === level && open.at(-1)?.localName !== tag) open.pop();
    if (open.length < level) {
      const list = paragraph.ownerDocument.createElement(tag);
      const parent = open.at(-1)?.lastElementChild;
      if (parent) parent.append(list);
      else paragraph.before(list);
      open.push(list);
    }
    open.at(-1)?.append(retagged(paragraph, 'li'));
    paragraph.remove();
  }
}

/** Google Docs sends links through its own redirect, and both it and Word underline them by style. */
function cleanLink(link: HTMLElement): void {
  const href = link.getAttribute('href') ?? '';
  const redirected = href.startsWith('https://www.google.com/url?') && new URL(href).searchParams.get('q');
  for (const name of link.getAttributeNames()) link.removeAttribute(name);
  if (href && !href.startsWith('#')) link.setAttribute('href', redirected || href);
  for (const inner of link.querySelectorAll<HTMLElement>('[style]')) inner.style.textDecoration = '';
  for (const inner of link.querySelectorAll('u')) inner.replaceWith(...inner.childNodes);
}

/** Volto's tables have a head, and neither merged cells nor tables inside. */
function squareUp(table: HTMLTableElement): void {
  if (table.parentElement?.closest('table')) {
    table.replaceWith(...[...table.querySelectorAll('td, th')].map((cell) => retagged(cell, 'div')));
    return;
  }
  if (table.caption) table.before(retagged(table.caption, 'p'));
  const page = table.ownerDocument;
  const grid: Element[][] = [...table.rows].map(() => []);
  for (const [top, row] of [...table.rows].entries()) {
    for (const cell of [...row.cells]) {
      let left = 0;
      while (grid[top]?.[left]) left++;
      for (const [down, cells] of grid.slice(top, top + Math.max(cell.rowSpan, 1)).entries()) {
        for (let right = 0; right < cell.colSpan; right++) {
          const tag = top + down === 0 ? 'th' : cell.localName;
          cells[left + right] = down + right === 0 ? retagged(cell, tag) : page.createElement(tag);
        }
      }
    }
  }
  const width = Math.max(...grid.map((cells) => cells.length));
  const rows = grid.map((cells) =>
    Array.from({ length: width }, (_, at) => cells[at] ?? page.createElement('td')),
  );
  table.replaceChildren();
  for (const cells of rows) table.insertRow().append(...cells);
}

/** An image is a block, so it goes after the text, list or table that it was in. */
function liftImage(image: HTMLElement, imageBlock: ImageBlock): void {
  const id = newId();
  const isIcon = Number(image.getAttribute('width') ?? Number.NaN) <= 32;
  const block = isIcon
    ? undefined
    : imageBlock(id, image.getAttribute('src') ?? '', image.getAttribute('alt') ?? '');
  let outer: Element = image;
  const selector = 'p, h2, h3, h4, h5, h6, ul, ol, table, blockquote, a';
  for (let up = outer.closest(selector); up; up = up.parentElement?.closest(selector) ?? null) outer = up;
  while (outer.nextElementSibling?.matches('[data-pleach]')) outer = outer.nextElementSibling;
  if (block) outer.after(widget(id, block));
  image.remove();
}

function widget(id: string, data: JsonObject): HTMLElement {
  const element = document.createElement('div');
  Object.assign(element.dataset, { pleach: 'widget', pleachOrigin: JSON.stringify({ id, data }) });
  return element;
}

/** It stays in the inert document, where no image is fetched. */
function retagged(element: Element, tag: string): Element {
  const replacement = element.ownerDocument.createElement(tag);
  replacement.append(...element.childNodes);
  return replacement;
}
