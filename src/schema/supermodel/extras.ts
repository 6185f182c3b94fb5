import { z } from 'zod';
import { messageOf } from '../../kernel/errors.ts';
import { parseInput } from '../../kernel/input.ts';
import { attributeOf, type XmlElement } from '../../kernel/xml.ts';
import { type Field, isRelationKind } from '../field.ts';
import type { Term } from '../vocabulary.ts';
import { NAMESPACES } from './names.ts';
import { invalid, type ReadOptions, withoutUndefined } from './reading.ts';
import { effectOfWidget, widgetClassOf } from './widgets.ts';

const term = z.object({
  value: z.union([z.string(), z.number(), z.boolean()]),
  token: z.string(),
  title: z.string(),
});

const extras = z
  .strictObject({
    choices: z.array(term),
    default: z.literal(''),
    missingValue: z.literal(''),
    holds: z.literal('blocks'),
    transient: z.boolean(),
    sparse: z.boolean(),
    vocabulary: z.string(),
    widget: z.string(),
    widgetOptions: z.record(z.string(), z.unknown()),
  })
  .partial();

/** The options in `pleach:options`, as JSON: those that Plone's XML has no way to say. */
export function readExtras(element: XmlElement, options: ReadOptions): Partial<Field> {
  const text = attributeOf(element, 'options', NAMESPACES.pleach);
  try {
    return text === undefined ? {} : parseInput(extras, JSON.parse(text), 'The value');
  } catch (error) {
    throw invalid(options, element, `pleach:options can't be read. ${messageOf(error)}`);
  }
}

export function writeExtras(field: Field): string | undefined {
  const isPlain = ({ value, token }: Term): boolean => value === token && token !== '';
  const isBound = field.kind === 'Choice' || isRelationKind(field.kind);
  const impliedWidget = effectOfWidget(widgetClassOf(field) ?? '')?.widget;
  const found = withoutUndefined({
    choices: field.choices?.every(isPlain) ? undefined : field.choices,
    // In XML, empty text means no value.
    default: field.default === '' ? '' : undefined,
    missingValue: field.missingValue === '' ? '' : undefined,
    holds: field.holds === 'blocks' ? field.holds : undefined,
    transient: field.transient,
    sparse: field.sparse,
    vocabulary: isBound ? undefined : field.vocabulary,
    widget: field.widget === impliedWidget ? undefined : field.widget,
    widgetOptions: field.widgetOptions,
  });
  return Object.keys(found).length > 0 ? JSON.stringify(found) : undefined;
}
