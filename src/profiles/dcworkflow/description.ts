import { childNamed, type XmlElement, xmlElement } from '../../kernel/xml.ts';
import { textOf } from '../property.ts';

export function readDescription(parent: XmlElement): string | undefined {
  const element = childNamed(parent, 'description');
  return (element && textOf(element)) || undefined;
}

export function descriptionElement(text: string | undefined): XmlElement | undefined {
  return text ? xmlElement('description', {}, text) : undefined;
}
