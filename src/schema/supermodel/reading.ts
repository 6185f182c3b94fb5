import type { Registry } from '../../kernel/registry.ts';
import { placeIn, type XmlElement, xmlError } from '../../kernel/xml.ts';

/** Something that a model says and that has no effect here. */
export interface ModelNote {
  /** The file and line. */
  readonly where: string;
  readonly message: string;
  /** Set where this whole field is left out. */
  readonly lostField?: string;
}

export interface ReadOptions {
  readonly fileName: string;
  /** Tells which dotted names and permissions an add-on or the site has registered. */
  readonly registry?: Registry;
  /** Receives the notes. */
  readonly notes?: ModelNote[];
  /** The translation domain of the elements around. */
  readonly i18nDomain?: string;
}

export function note(options: ReadOptions, { line }: XmlElement, message: string, lostField?: string): void {
  options.notes?.push({ where: placeIn(options.fileName, line), message, ...(lostField && { lostField }) });
}

export function invalid({ fileName }: ReadOptions, { line }: XmlElement, message: string): Error {
  return xmlError(fileName, line, message);
}

/** A name is kept either way, so it starts to work once an add-on that registers it is installed. */
export function keptName(
  options: ReadOptions,
  element: XmlElement,
  reference: { point: { name: string }; name: string; otherwise: string },
): string {
  const { point, name, otherwise } = reference;
  if (options.registry?.get(point, name) === undefined) {
    note(options, element, `No add-on registers the ${point.name} '${name}', so ${otherwise}.`);
  }
  return name;
}

export function readFlag(options: ReadOptions, element: XmlElement, text: string): boolean {
  const word = text.trim().toLowerCase();
  if (['true', 'yes', 'on', '1'].includes(word)) return true;
  if (['false', 'no', 'off', '0', ''].includes(word)) return false;
  throw invalid(options, element, `'${text.trim()}' is neither True nor False.`);
}

/** Plain JSON has no undefined. */
export function withoutUndefined<T extends object>(value: T): T {
  return Object.fromEntries(Object.entries(value).filter(([, part]) => part !== undefined)) as T;
}
