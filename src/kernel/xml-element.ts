export interface XmlElement {
  /** Without a prefix. */
  readonly name: string;
  /** Empty for none. */
  readonly namespace: string;
  /** By name, or as `{namespace}name`. Namespace declarations are not among them. */
  readonly attributes: Readonly<Record<string, string>>;
  readonly children: readonly XmlElement[];
  /** Its own text, untrimmed, without that of its children. */
  readonly text: string;
  /** Where it starts in its file, or 0 where it was built in code. */
  readonly line: number;
}

export const I18N_NAMESPACE = 'http://xml.zope.org/namespaces/i18n';

/** Builds an element for writing. Attributes and children that are undefined are left out. */
export function xmlElement(
  name: string,
  attributes: Readonly<Record<string, string | undefined>> = {},
  content: string | readonly (XmlElement | undefined)[] = [],
  namespace = '',
): XmlElement {
  const given = Object.entries(attributes).filter(
    (entry): entry is [string, string] => entry[1] !== undefined,
  );
  return {
    name,
    namespace,
    attributes: Object.fromEntries(given),
    children: typeof content === 'string' ? [] : content.filter((child) => child !== undefined),
    text: typeof content === 'string' ? content : '',
    line: 0,
  };
}

/** The key of an attribute in `attributes`. */
export function qualified(namespace: string, name: string): string {
  return namespace ? `{${namespace}}${name}` : name;
}

export function splitQualified(key: string): { namespace: string; name: string } {
  const end = key.lastIndexOf('}');
  return { namespace: end < 0 ? '' : key.slice(1, end), name: key.slice(end + 1) };
}

export function attributeOf(element: XmlElement, name: string, namespace = ''): string | undefined {
  const key = qualified(namespace, name);
  return Object.hasOwn(element.attributes, key) ? element.attributes[key] : undefined;
}

/** In any namespace. */
export function childrenNamed(element: XmlElement, name: string): XmlElement[] {
  return element.children.filter((child) => child.name === name);
}

export function childNamed(element: XmlElement, name: string): XmlElement | undefined {
  return element.children.find((child) => child.name === name);
}

/** Trimmed. Undefined where there is no such child. */
export function childText(element: XmlElement, name: string): string | undefined {
  return childNamed(element, name)?.text.trim();
}

/** The element with `namespace` given to it and to all its descendants that have none. */
export function inNamespace(element: XmlElement, namespace: string): XmlElement {
  return {
    ...element,
    namespace: element.namespace || namespace,
    children: element.children.map((child) => inNamespace(child, namespace)),
  };
}
