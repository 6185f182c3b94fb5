import { attributeOf, childrenNamed, type XmlElement } from '../../kernel/xml.ts';
import { schemaPoint } from '../definitions.ts';
import { type Field, hasBounds, hasLength, isFileKind, isListKind, isRelationKind } from '../field.ts';
import { defaultFactoryPoint, sourcePoint } from '../named-code.ts';
import { findSchema } from '../resolve.ts';
import { type Term, toTerm, VOCABULARY_POINT } from '../vocabulary.ts';
import { ANY_INTERFACE, baseOfInterface } from './names.ts';
import { readValue } from './read-value.ts';
import { invalid, keptName, note, type ReadOptions, readFlag } from './reading.ts';

/** Undefined where the field's kind has no such option. */
type OptionReader = (child: XmlElement, field: Field, options: ReadOptions) => Partial<Field> | undefined;

const NO_CHOICES = 'the field has no choices';

/** What each child of a `<field>` adds to it. */
export const OPTION_READERS: Readonly<Record<string, OptionReader>> = {
  required: (child, _field, options) => ({ required: readFlag(options, child, child.text) || undefined }),
  readonly: (child, _field, options) => ({ readonly: readFlag(options, child, child.text) || undefined }),
  unique: (child, { kind }, options) =>
    isListKind(kind) ? { unique: readFlag(options, child, child.text) || undefined } : undefined,
  min: bound('min'),
  max: bound('max'),
  min_length: (child, { kind }, options) =>
    hasLength(kind) ? { minLength: readLength(child, options) || undefined } : undefined,
  max_length: (child, { kind }, options) =>
    hasLength(kind) ? { maxLength: readLength(child, options) } : undefined,
  min_dots: (child, { kind }, options) =>
    kind === 'DottedName' ? { minDots: readLength(child, options) || undefined } : undefined,
  max_dots: (child, { kind }, options) =>
    kind === 'DottedName' ? { maxDots: readLength(child, options) } : undefined,

  defaultFactory: (child, _field, options) => ({
    defaultFactory: keptName(options, child, {
      point: defaultFactoryPoint,
      name: child.text.trim(),
      otherwise: 'it gives no default',
    }),
  }),
  values: (child, { kind }) => (kind === 'Choice' ? { choices: readTerms(child) } : undefined),
  vocabulary: readVocabulary,
  vocabularyName: readVocabulary,
  source: (child, { kind }, options) =>
    kind === 'Choice'
      ? {
          source: keptName(options, child, {
            point: sourcePoint,
            name: child.text.trim(),
            otherwise: NO_CHOICES,
          }),
        }
      : undefined,
  schema: readPartSchema,

  portal_type: (child, { kind }) => (isRelationKind(kind) ? { targetTypes: textsIn(child) } : undefined),
  accept: (child, { kind }) => (isFileKind(kind) ? { accept: textsIn(child) } : undefined),
  allowed_mime_types: (child, { kind }) => (kind === 'RichText' ? { accept: textsIn(child) } : undefined),
  default_mime_type: onlyAs('text/html'),
  output_mime_type: onlyAs('text/x-html-safe'),
  widget: (child, { kind }) => (kind === 'JSON' ? { widget: child.text.trim() } : undefined),
};

function bound(name: 'min' | 'max'): OptionReader {
  return (child, field, options) =>
    hasBounds(field.kind) ? { [name]: readValue(child, field, options) ?? undefined } : undefined;
}

function onlyAs(usual: string): OptionReader {
  return (child) => (child.text.trim() === usual ? {} : undefined);
}

function readLength(child: XmlElement, options: ReadOptions): number {
  const text = child.text.trim();
  if (/^\d{1,15}$/.test(text)) return Number(text);
  throw invalid(options, child, `<${child.name}> must be a whole number, not '${text}'.`);
}

function textsIn(child: XmlElement): string[] {
  const members = child.children.length > 0 ? child.children : [child];
  return members.map(({ text }) => text.trim()).filter(Boolean);
}

/** Values are not trimmed, since Plone has stored them as they stand. */
function readTerms(child: XmlElement): Term[] {
  const terms = childrenNamed(child, 'element').map((member) => {
    const key = attributeOf(member, 'key');
    return toTerm(key === undefined ? member.text : { value: key, title: member.text.trim() || key });
  });
  return terms.filter(({ value }) => value !== '');
}

function readVocabulary(
  child: XmlElement,
  { kind }: Field,
  options: ReadOptions,
): Partial<Field> | undefined {
  if (kind !== 'Choice' && !isRelationKind(kind)) return undefined;
  const name = child.text.trim();
  if (!options.registry && name.startsWith('plone.app.vocabularies.')) return { vocabulary: name };
  return {
    vocabulary: keptName(options, child, { point: { name: VOCABULARY_POINT }, name, otherwise: NO_CHOICES }),
  };
}

function readPartSchema(
  child: XmlElement,
  { kind }: Field,
  options: ReadOptions,
): Partial<Field> | undefined {
  const text = child.text.trim();
  if (kind === 'JSON')
    return /^\{"type":"object"(,"properties":\{\})?\}$/.test(text.replace(/\s/g, '')) ? {} : undefined;
  if (kind !== 'Object') return undefined;
  if (text === ANY_INTERFACE) return {};

  const schema = baseOfInterface(text) ?? text;
  if (!options.registry || !findSchema(options.registry, schema)) {
    note(
      options,
      child,
      `No add-on registers the ${schemaPoint.name} '${schema}', so the field takes any JSON.`,
    );
  }
  return { schema, fields: undefined };
}
