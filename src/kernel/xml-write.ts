import { PleachError } from './errors.ts';
import { splitQualified, type XmlElement } from './xml-element.ts';
import { NOT_XML, nameOfCharacter } from './xml-source.ts';

const XML_NAMESPACE = 'http://www.w3.org/XML/1998/namespace';

/** A parser changes a bare carriage return anywhere, and a bare tab or line break in an attribute. */
const SPECIAL_IN_TEXT = /[&<>\r]/g;
const SPECIAL_IN_ATTRIBUTE = /[&<>"\r\n\t]/g;
const ENTITIES: Readonly<Record<string, string>> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' };

type Prefixes = ReadonlyMap<string, string>;

/** A whole document, indented. The root declares every namespace, under the last word of its URI. */
export function writeXml(root: XmlElement): string {
  const prefixes = prefixesFor(root);
  const declarations = [...prefixes]
    .filter(([namespace]) => namespace !== XML_NAMESPACE)
    .map(([namespace, prefix]) => attribute(`xmlns:${prefix}`, namespace));
  const lines = linesOf(root, { prefixes, main: root.namespace, inherited: '' }, declarations.join(''));
  return `<?xml version="1.0" encoding="utf-8"?>\n${lines.join('\n')}\n`;
}

interface Namespaces {
  readonly prefixes: Prefixes;
  /** The root's, which takes no prefix. */
  readonly main: string;
  /** The default namespace around the element. */
  readonly inherited: string;
}

function linesOf(element: XmlElement, namespaces: Namespaces, declarations = ''): string[] {
  const { prefixes, main, inherited } = namespaces;
  const isBare = element.namespace === main || element.namespace === '';
  const name = isBare ? element.name : `${prefixes.get(element.namespace)}:${element.name}`;
  const own = isBare ? element.namespace : inherited;

  const attributes = Object.entries(element.attributes).map(([key, value]) => {
    const { namespace, name: local } = splitQualified(key);
    return attribute(namespace ? `${prefixes.get(namespace)}:${local}` : local, value);
  });
  const start = `<${name}${own === inherited ? '' : attribute('xmlns', own)}${declarations}${attributes.join('')}`;
  const text = escaped(element.text, SPECIAL_IN_TEXT);
  if (element.children.length === 0) return [text === '' ? `${start}/>` : `${start}>${text}</${name}>`];

  const inner = element.children.flatMap((child) => linesOf(child, { ...namespaces, inherited: own }));
  return [`${start}>${text.trim()}`, ...inner.map((line) => `  ${line}`), `</${name}>`];
}

function prefixesFor(root: XmlElement): Prefixes {
  const prefixes = new Map([[XML_NAMESPACE, 'xml']]);
  const add = (namespace: string): void => {
    if (namespace === '' || prefixes.has(namespace)) return;
    const word = /[/:](?!xml)([a-z]\w*)\/?$/i.exec(namespace)?.[1];
    const isFree = word !== undefined && ![...prefixes.values()].includes(word);
    prefixes.set(namespace, isFree ? word : `ns-${prefixes.size}`);
  };
  const visit = (element: XmlElement): void => {
    if (element.namespace !== root.namespace) add(element.namespace);
    for (const key of Object.keys(element.attributes)) add(splitQualified(key).namespace);
    element.children.forEach(visit);
  };
  visit(root);
  return prefixes;
}

function attribute(name: string, value: string): string {
  return ` ${name}="${escaped(value, SPECIAL_IN_ATTRIBUTE)}"`;
}

function escaped(text: string, special: RegExp): string {
  const [stray] = NOT_XML.exec(text) ?? [];
  if (stray) {
    const sample = JSON.stringify(text.slice(0, 80));
    throw new PleachError(
      'BadRequest',
      `XML can't hold the character ${nameOfCharacter(stray)} in ${sample}.`,
    );
  }
  return text.replace(special, (character) => ENTITIES[character] ?? `&#${character.charCodeAt(0)};`);
}
