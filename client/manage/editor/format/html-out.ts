import { canonicalJson, isObject, type JsonObject, own, toList } from '../../../../src/kernel/json.ts';
import { type Attributes, type HtmlElement, type HtmlNode, IMAGE_CLASSES, printHtml } from './html-tree.ts';
import { blocksOf, isLeaf, isList, objectOf, type SlateNode, textOf } from './model.ts';

/** The reverse of `htmlToPage`. A block that is still as it was opened gives its own markup back. */
export function pageToHtml(page: JsonObject, opened: JsonObject): string {
  const unchanged = new Set(blocksOf(opened).map(([, block]) => canonicalJson(block)));
  return blocksOf(page)
    .map(([, block]) => {
      // Loose text needs a paragraph, or it would run into other loose text.
      const isIntact = unchanged.has(canonicalJson(block)) && !isLoose(block);
      if (isIntact) return textOf(block.source);
      return block['@type'] === 'html' ? textOf(block.html) : printHtml(writeBlock(block));
    })
    .join('\n');
}

function isLoose({ '@type': type, value, source }: JsonObject): boolean {
  return type === 'slate' && objectOf(toList(value)[0]).type === 'p' && !/^<p[ >]/.test(textOf(source));
}

function writeBlock(block: JsonObject): HtmlNode[] {
  switch (block['@type']) {
    case 'separator':
      return [element('hr', block.attributes)];
    case 'image':
      return block.url ? [element('p', block.around, [writeImage(block)])] : [];
    case 'slateTable':
      return [writeTable(block)];
    default:
      return writeNodes(toList(block.value) as SlateNode[]);
  }
}

function writeImage({ url, alt, align, attributes }: JsonObject): HtmlElement {
  const { class: stored, ...rest } = objectOf(attributes);
  const others = textOf(stored)
    .split(/\s+/)
    .filter((name) => !Object.values(IMAGE_CLASSES).includes(name));
  const classes = [...others, own(IMAGE_CLASSES, textOf(align))].filter(Boolean).join(' ');
  const src = textOf(url).replace(/resolveuid\/[\w-]+$/, '$&/@@images/image');
  return element('img', { ...rest, src, alt: textOf(alt), ...(classes && { class: classes }) });
}

/** A new row joins the section of the row above it, unless that is the head. */
function writeTable({ attributes, lead, table }: JsonObject): HtmlElement {
  const sections: { section: JsonObject; rows: HtmlElement[] }[] = [];
  for (const row of toList(objectOf(table).rows).filter(isObject)) {
    const cells = toList(row.cells).filter(isObject);
    const last = sections.at(-1);
    const isHead = !last && cells.every(({ type }) => type === 'header');
    const following =
      last && last.section.tag !== 'thead' ? last.section : { tag: isHead ? 'thead' : 'tbody' };
    const section = isObject(row.section) ? row.section : following;
    const written = element('tr', row.attributes, cells.map(writeCell));
    if (last && canonicalJson(last.section) === canonicalJson(section)) last.rows.push(written);
    else sections.push({ section, rows: [written] });
  }
  const body = sections.map(({ section, rows }) => element(textOf(section.tag), section.attributes, rows));
  return element('table', attributes, [...(toList(lead) as HtmlNode[]), ...body]);
}

function writeCell({ type, attributes, wrapped, value }: JsonObject): HtmlElement {
  const nodes = writeNodes(toList(value) as SlateNode[]);
  const [only] = nodes.length === 1 && !wrapped ? nodes : [];
  const isBare = typeof only === 'object' && only.tag === 'p' && Object.keys(only.attributes).length === 0;
  return element(type === 'header' ? 'th' : 'td', attributes, isBare ? only.children : nodes);
}

function writeNodes(nodes: readonly SlateNode[], isPre = false): HtmlNode[] {
  return nodes.flatMap((node): HtmlNode[] => {
    if (isLeaf(node)) {
      return node.text.split(/(\n)/).map((part) => (part === '\n' && !isPre ? element('br') : part));
    }
    const inner = writeNodes(node.children, isPre || node.type === 'pre');
    if (node.type === 'link') {
      const { url: href, target } = objectOf(node.data);
      return [element('a', { href, ...(target ? { target } : {}), ...objectOf(node.attributes) }, inner)];
    }
    return [element(node.type, node.attributes, isList(node) ? withSublistsInside(inner) : inner)];
  });
}

function withSublistsInside(nodes: readonly HtmlNode[]): HtmlNode[] {
  const items: HtmlNode[] = [];
  for (const node of nodes) {
    const last = items.at(-1);
    if (typeof node === 'string' || (node.tag !== 'ul' && node.tag !== 'ol')) items.push(node);
    else if (typeof last === 'object')
      items[items.length - 1] = { ...last, children: [...last.children, node] };
    else items.push(element('li', {}, [node]));
  }
  return items;
}

function element(tag: string, attributes?: unknown, children: readonly HtmlNode[] = []): HtmlElement {
  return { tag, attributes: objectOf(attributes) as Attributes, children };
}
