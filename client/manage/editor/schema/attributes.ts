import { type Attribute, Extension } from '@tiptap/core';
import { isObject, type JsonObject } from '../../../../src/kernel/json.ts';
import { type Origin, objectOf, TEXT_NODES, textOf } from '../format/model.ts';

/** An object that travels with a node, also through the clipboard. */
export function carried(name: string, shown?: (value: JsonObject) => Record<string, string>): Attribute {
  return {
    default: null,
    keepOnSplit: false,
    parseHTML: (element) => parsed(element.getAttribute(`data-pleach-${name}`)),
    renderHTML: ({ [name]: value }) =>
      value ? { [`data-pleach-${name}`]: JSON.stringify(value), ...shown?.(value) } : {},
  };
}

/** The classes that the site gives a block. */
export function classesOf(data: JsonObject = {}): string {
  const type = (textOf(data['@type']) || 'slate').toLowerCase().replace(/[^\w-]/g, '-');
  const background = data.theme ?? objectOf(data.styles).backgroundColor;
  return `block block-${type}${background === 'grey' ? ' tinted' : ''}`;
}

export const CarriedAttributes = Extension.create({
  name: 'carriedAttributes',
  addGlobalAttributes: () => [
    {
      types: [...TEXT_NODES, 'table', 'grid', 'accordion', 'panel', 'widget', 'field'],
      attributes: { origin: carried('origin', looksOf) },
    },
    {
      types: [...TEXT_NODES, 'listItem', 'link', 'element', 'leaf', 'tableRow', 'tableCell', 'tableHeader'],
      attributes: { props: carried('props', alignmentOf) },
    },
  ],
});

function looksOf({ data = {} }: Partial<Origin>): Record<string, string> {
  const { alignment } = data;
  const classes = [
    data['@type'] === 'introduction' && 'block-introduction',
    classesOf(data).endsWith('tinted') && 'tinted',
    (alignment === 'center' || alignment === 'right') && `text-${alignment}`,
  ].filter(Boolean);
  return classes.length > 0 ? { class: classes.join(' ') } : {};
}

/** Of rich text's own classes, only those are shown that can't disturb the editor. */
function alignmentOf({ attributes }: JsonObject): Record<string, string> {
  const [name] = /\btext-(?:center|right)\b|\bdiscreet\b/.exec(textOf(objectOf(attributes).class)) ?? [];
  return name ? { class: name } : {};
}

function parsed(text: string | null): JsonObject | null {
  try {
    const value: unknown = JSON.parse(text ?? 'null');
    return isObject(value) ? value : null;
  } catch {
    return null;
  }
}
