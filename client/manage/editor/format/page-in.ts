import { isObject, type JsonObject } from '../../../../src/kernel/json.ts';
import { blocksOf, type Content, type Origin, objectOf, textOf } from './model.ts';
import { fromSlate } from './slate-in.ts';

const LEVELS = ['h2', 'h3', 'h4', 'h5', 'h6'];

/** Anything with `blocks` and `blocks_layout` as the editor's document. There is always a last line to type on. */
export function toDocument(page: JsonObject): Content {
  const content = readBlocks(page);
  if (content.at(-1)?.type !== 'paragraph') content.push({ type: 'paragraph' });
  return { type: 'doc', content };
}

/** What can't be typed in place, or hasn't the shape that it should, becomes a widget, which is kept whole. */
export function toNodes(id: string, data: JsonObject, { inColumn = false } = {}): Content[] {
  const nodes = readText(data) ?? readTable(data) ?? (inColumn ? undefined : readContainer(data));
  const whole = data['@type'] === 'title' || data['@type'] === 'description' ? 'field' : 'widget';
  return (nodes ?? [{ type: inColumn ? 'widget' : whole }]).map((node, part) => ({
    ...node,
    attrs: { ...node.attrs, origin: { id, part, data } satisfies Origin },
  }));
}

export function levelOf(heading: JsonObject): number {
  return Math.max(LEVELS.indexOf(textOf(heading.tag)), 0) + 2;
}

function readBlocks(holder: JsonObject): Content[] {
  return blocksOf(holder).flatMap(([id, data]) => toNodes(id, data));
}

function readText(data: JsonObject): Content[] | undefined {
  if (data['@type'] === 'slate' || data['@type'] === 'introduction') return fromSlate(data.value);
  if (data['@type'] !== 'heading') return undefined;
  return fromSlate([{ type: `h${levelOf(data)}`, children: [{ text: textOf(data.heading) }] }]);
}

/** ProseMirror would mend a table whose rows differ in length. */
function readTable({ '@type': type, table }: JsonObject): Content[] | undefined {
  const { rows } = objectOf(table);
  if (type !== 'slateTable' || !Array.isArray(rows)) return undefined;
  const content = rows.map(readRow);
  const width = content[0]?.content?.length;
  const isWhole = width && content.every((row) => row?.content?.length === width);
  return isWhole ? [{ type: 'table', content: content.filter((row) => row !== undefined) }] : undefined;
}

function readRow(row: unknown): Content | undefined {
  const { cells, ...props } = objectOf(row);
  if (!Array.isArray(cells) || !cells.every(isObject)) return undefined;
  const content = cells.map((cell) => ({
    type: cell.type === 'header' ? 'tableHeader' : 'tableCell',
    attrs: { props: cell },
    content: fromSlate(cell.value),
  }));
  return content.every((cell) => cell.content) ? { type: 'tableRow', attrs: { props }, content } : undefined;
}

function readContainer(data: JsonObject): Content[] | undefined {
  const isGrid = data['@type'] === 'gridBlock';
  if (!isGrid && data['@type'] !== 'accordion') return undefined;
  const content = isGrid ? blocksOf(data).map(readColumn) : blocksOf(objectOf(data.data)).map(readPanel);
  return content.length > 0 ? [{ type: isGrid ? 'grid' : 'accordion', content }] : undefined;
}

function readColumn([id, data]: [string, JsonObject]): Content {
  return { type: 'column', content: toNodes(id, data, { inColumn: true }) };
}

function readPanel([id, data]: [string, JsonObject]): Content {
  const text = textOf(data.title);
  const blocks = readBlocks(data);
  return {
    type: 'panel',
    attrs: { origin: { id, data } satisfies Origin },
    content: [
      { type: 'panelTitle', content: text ? [{ type: 'text', text }] : [] },
      ...(blocks.length > 0 ? blocks : [{ type: 'paragraph' }]),
    ],
  };
}
