export {
  attributeOf,
  childNamed,
  childrenNamed,
  childText,
  I18N_NAMESPACE,
  inNamespace,
  qualified,
  splitQualified,
  type XmlElement,
  xmlElement,
} from './xml-element.ts';
export { parseXml } from './xml-parse.ts';
export { placeIn, xmlError } from './xml-source.ts';
export { writeXml } from './xml-write.ts';
