import { childrenNamed, type XmlElement, xmlElement } from '../kernel/xml.ts';
import type { ProfileFile } from './profile-file.ts';

export type PropertyValue = string | boolean | readonly string[];

/** An object's `<property>` elements by name. Of two with one name, the later counts. */
export function propertiesIn(file: ProfileFile, parent: XmlElement): Map<string, XmlElement> {
  return new Map(childrenNamed(parent, 'property').map((each) => [file.required(each, 'name'), each]));
}

/** Without the indentation that a formatter gives to each line. */
export function textOf(element: XmlElement): string {
  return element.text.trim().replace(/[ \t]*\n[ \t]*/g, '\n');
}

/** A list property. With `purge="False"` it adds to `current`, and an element with `remove` takes away. */
export function listOf(file: ProfileFile, property: XmlElement, current: readonly string[] = []): string[] {
  file.skipOthers(property, ['element']);
  if (property.children.length === 0 && property.text.trim() !== '') {
    throw file.error(property, 'this property is a list. Give each entry as <element value="…"/>.');
  }
  const values = new Set(file.flag(property, 'purge', true) ? [] : current);
  for (const element of childrenNamed(property, 'element')) {
    const value = file.required(element, 'value');
    if (file.flag(element, 'remove')) values.delete(value);
    else values.add(value);
  }
  return [...values];
}

export function propertyElement(name: string, value: PropertyValue, type?: string): XmlElement {
  if (typeof value !== 'object') {
    return xmlElement('property', { name, type }, typeof value === 'string' ? value : pythonBool(value));
  }
  const elements = value.map((each) => xmlElement('element', { value: each }));
  return xmlElement('property', { name, type }, elements);
}

export function pythonBool(value: boolean | undefined): string {
  return value ? 'True' : 'False';
}

/** Plone names an object's file after its id, with underscores for spaces. */
export function fileNameOf(id: string): string {
  return id.replaceAll(' ', '_');
}
