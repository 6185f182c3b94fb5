import { DOMParser, type Element, Node, ParseError } from '@xmldom/xmldom';
import { PleachError } from './errors.ts';
import { LIMITS } from './limits.ts';
import { qualified, type XmlElement } from './xml-element.ts';
import { scanXml } from './xml-scan.ts';
import { lineAt, NOT_XML, nameOfCharacter, xmlError, xmlText } from './xml-source.ts';

const XMLNS = 'http://www.w3.org/2000/xmlns/';
const XINCLUDE = /^http:\/\/www\.w3\.org\/200[13]\/XInclude$/;

/** The root element. Broken XML, a DTD and an include are refused with the file and line. */
export function parseXml(source: Uint8Array | string, fileName: string): XmlElement {
  const size = typeof source === 'string' ? Buffer.byteLength(source) : source.length;
  if (size > LIMITS.xmlBytes) {
    throw new PleachError('TooLarge', `${fileName} has ${size} bytes. XML may have ${LIMITS.xmlBytes}.`);
  }
  const text = xmlText(source, fileName);
  scanXml(text, fileName);

  // Strictly, nothing may come before the declaration. Pasted XML often has blank lines there.
  const markup = text.trim();
  if (markup === '') throw xmlError(fileName, 1, 'the file is empty.');
  const file = { fileName, skippedLines: lineAt(text, text.search(/\S/)) - 1 };
  return toElement(parseRoot(markup, file), file);
}

interface SourceFile {
  readonly fileName: string;
  readonly skippedLines: number;
}

function parseRoot(markup: string, { fileName, skippedLines }: SourceFile): Element {
  let fault: string | undefined;
  const parser = new DOMParser({
    // The default also changes U+0085 and U+2028, as XML 1.1 does.
    normalizeLineEndings: (text) => text,
    onError(_level, message) {
      if (message.startsWith('Unicode replacement character')) return;
      // Left to itself, the parser guesses its way past much that is not XML.
      fault ??= message;
      throw new Error(message);
    },
  });
  try {
    const root = parser.parseFromString(markup, 'text/xml').documentElement;
    if (root) return root;
    throw xmlError(fileName, 1, 'there is no root element.');
  } catch (error) {
    if (!(error instanceof ParseError)) throw error;
    const line = Math.max(Number(error.locator?.lineNumber) || 1, 1) + skippedLines;
    throw xmlError(fileName, line, `this is not well-formed XML (${explain(fault ?? error.message)}).`);
  }
}

function explain(fault: string): string {
  if (fault.includes('NamespaceError')) return 'a prefix is used that no xmlns attribute declares';
  if (fault.includes('HierarchyRequestError')) return 'there is more than one root element';
  return fault.slice(0, 200);
}

function toElement(node: Element, file: SourceFile): XmlElement {
  const line = (node.lineNumber ?? 1) + file.skippedLines;
  const refuse = (message: string): PleachError => xmlError(file.fileName, line, message);
  const namespace = node.namespaceURI ?? '';
  if (XINCLUDE.test(namespace)) throw refuse('XInclude is not allowed. Put the included XML in its place.');

  const attributes = [...node.attributes]
    .filter((each) => each.namespaceURI !== XMLNS)
    .map((each) => [qualified(each.namespaceURI ?? '', each.localName ?? each.name), each.value] as const);
  const text = [...node.childNodes]
    .filter(({ nodeType }) => nodeType === Node.TEXT_NODE || nodeType === Node.CDATA_SECTION_NODE)
    .map((each) => each.nodeValue)
    .join('');
  const [stray] = NOT_XML.exec(text + attributes.flat().join('')) ?? [];
  if (stray) throw refuse(`XML can't hold the character ${nameOfCharacter(stray)}.`);

  return {
    name: node.localName ?? node.nodeName,
    namespace,
    attributes: Object.fromEntries(attributes),
    children: [...node.childNodes].filter(isElement).map((child) => toElement(child, file)),
    text,
    line,
  };
}

function isElement(node: Node): node is Element {
  return node.nodeType === Node.ELEMENT_NODE;
}
