import { Reply } from '../../http/reply.ts';
import { writeXml, type XmlElement } from '../../kernel/xml.ts';
import { NOT_XML } from '../../kernel/xml-source.ts';

const STRAY = new RegExp(NOT_XML, 'gu');

/** The policy keeps a browser that opens the file from running anything in it. */
export function xmlReply(root: XmlElement, type: string): Reply {
  return new Reply(writeXml(withoutStrays(root)), {
    headers: {
      'content-type': `${type}; charset=utf-8`,
      'content-security-policy': "default-src 'none'; style-src 'unsafe-inline'",
    },
  });
}

/** A control character that was pasted into one title must not cost the whole file. */
function withoutStrays(element: XmlElement): XmlElement {
  const clean = (text: string): string => text.replace(STRAY, '');
  const attributes = Object.entries(element.attributes).map(([name, value]) => [name, clean(value)]);
  return {
    ...element,
    attributes: Object.fromEntries(attributes),
    text: clean(element.text),
    children: element.children.map(withoutStrays),
  };
}
