import { canonicalJson, type JsonObject } from '../../../../src/kernel/json.ts';
import {
  blocksOf,
  type Content,
  isLeaf,
  newId,
  type Origin,
  objectOf,
  plainText,
  TEXT_NODES,
  textOf,
} from './model.ts';
import { levelOf } from './page-in.ts';
import { isUnchanged, toSlate } from './slate-out.ts';

/** The nodes of one block. */
type Group = readonly [Content, ...Content[]];

/** The page that was opened, with the document's blocks. One that wasn't edited is as it was stored. */
export function fromDocument({ content = [] }: Content, opened: JsonObject): JsonObject {
  return withBlocks(opened, groupsIn(content));
}

/** Blocks that no layout names stay where they are. */
function withBlocks(holder: JsonObject, groups: readonly Group[]): JsonObject {
  const before = blocksOf(holder);
  const shown = new Set(before.map(([id]) => id));
  const blocks = new Map(Object.entries(objectOf(holder.blocks)).filter(([id]) => !shown.has(id)));
  const after = groups.map((group): [string, JsonObject] => {
    const origin = originOf(group);
    const id = origin && !blocks.has(origin.id) ? origin.id : newId();
    const block = writeBlock(group, origin?.data);
    blocks.set(id, block);
    return [id, block];
  });
  if (canonicalJson(after) === canonicalJson(before)) return holder;

  const items = after.map(([id]) => id);
  const isSameOrder = canonicalJson(items) === canonicalJson([...shown]);
  return {
    ...holder,
    blocks: Object.fromEntries(blocks),
    blocks_layout: isSameOrder ? holder.blocks_layout : { ...objectOf(holder.blocks_layout), items },
  };
}

/** The empty lines that writing leaves behind are no blocks. */
function groupsIn(nodes: readonly Content[]): Group[] {
  const groups: [Content, ...Content[]][] = [];
  for (const node of nodes) {
    const origin = originOf([node]);
    const last = groups.at(-1);
    if (last && origin && isText(node) && isText(last[0]) && originOf(last)?.id === origin.id)
      last.push(node);
    else if (origin?.data || node.type !== 'paragraph' || node.content?.length) groups.push([node]);
  }
  return groups;
}

function originOf(nodes: readonly Content[]): Origin | undefined {
  const origins = nodes.flatMap(({ attrs }): Origin | [] => attrs?.origin ?? []);
  return origins.find(({ data }) => data) ?? origins[0];
}

function isText({ type = '' }: Content): boolean {
  return TEXT_NODES.includes(type);
}

function writeBlock(group: Group, data: JsonObject = {}): JsonObject {
  const [{ type, content = [] }] = group;
  const [title, ...body] = content;
  switch (type) {
    case 'widget':
    case 'field':
      return data;
    case 'table':
      return writeTable(content, data);
    case 'grid':
      return withBlocks({ '@type': 'gridBlock', ...data }, content.flatMap(groupOfColumn));
    case 'accordion':
      return { '@type': 'accordion', ...data, data: withBlocks(objectOf(data.data), groupsIn(content)) };
    case 'panel': {
      const text = title?.content?.map((node) => node.text).join('') ?? '';
      const panel =
        'title' in data || '@type' in data || 'blocks' in data ? data : { '@type': 'accordionPanel' };
      return withBlocks(text === textOf(data.title) ? panel : { ...panel, title: text }, groupsIn(body));
    }
    default:
      return data['@type'] === 'heading' ? writeHeading(group, data) : writeText(group, data);
  }
}

/** A column is one block, however many paragraphs it has. */
function groupOfColumn({ content: [first, ...rest] = [] }: Content): Group[] {
  return first ? [[first, ...rest]] : [];
}

function writeText(nodes: Group, data: JsonObject): JsonObject {
  if (data['@type'] && isUnchanged(nodes, data.value)) return data;
  const value = toSlate(nodes);
  return { '@type': 'slate', ...data, value, plaintext: plainText(value) };
}

/** A heading block holds bare text. With anything more it becomes a text block. */
function writeHeading(nodes: Group, data: JsonObject): JsonObject {
  const [element, ...more] = toSlate(nodes);
  if (!element || more.length > 0 || nodes[0].type !== 'heading' || !element.children.every(isLeaf)) {
    const { '@type': _type, heading: _heading, tag: _tag, ...rest } = data;
    return writeText(nodes, rest);
  }
  const heading = plainText(element.children);
  const isSame = heading === textOf(data.heading) && element.type === `h${levelOf(data)}`;
  return isSame ? data : { ...data, heading, tag: element.type };
}

function writeTable(content: readonly Content[], data: JsonObject): JsonObject {
  const rows = content.map(({ attrs, content: cells = [] }) => ({
    ...(attrs?.props ?? { key: newKey() }),
    cells: cells.map(writeCell),
  }));
  const table = data.table ? objectOf(data.table) : { celled: true, fixed: true };
  return { '@type': 'slateTable', ...data, table: { ...table, rows } };
}

function writeCell({ type, attrs, content = [] }: Content): JsonObject {
  const stored: JsonObject | undefined = attrs?.props ?? undefined;
  const isHeader = type === 'tableHeader';
  if (stored && isHeader === (stored.type === 'header') && isUnchanged(content, stored.value)) return stored;
  return { ...(stored ?? { key: newKey() }), type: isHeader ? 'header' : 'data', value: toSlate(content) };
}

function newKey(): string {
  return newId().slice(0, 8);
}
