import { own } from '../../kernel/json.ts';
import { attributeOf, childNamed, childrenNamed, I18N_NAMESPACE, type XmlElement } from '../../kernel/xml.ts';
import { type Field, type FieldKind, type Fields, isListKind } from '../field.ts';
import { readExtras } from './extras.ts';
import { kindOfClass } from './names.ts';
import { readHints, readWidget } from './read-hints.ts';
import { OPTION_READERS } from './read-options.ts';
import { readValue } from './read-value.ts';
import { invalid, note, type ReadOptions, withoutUndefined } from './reading.ts';

/** Read in their own steps. */
const STRUCTURAL = new Set([
  'title',
  'description',
  'key_type',
  'value_type',
  'field',
  'default',
  'missing_value',
]);

const FIELD_NAME = /^(?!__proto__$)[\p{L}\p{N}_][\p{L}\p{N}_.-]*$/u;

/**
 * One `<field>` of a model or a registry record, as plain JSON. Undefined, with a note, where its class or that of
 * its members is unknown. As in Plone, it is required unless it says otherwise.
 */
export function readField(element: XmlElement, options: ReadOptions): Field | undefined {
  const unknown = unknownClassIn(element, options);
  if (unknown === undefined) return readKnownField(element, options);
  const name = attributeOf(element, 'name') ?? element.name;
  note(options, element, `The field '${name}' is left out: its class '${unknown}' is Python code.`, name);
  return undefined;
}

/** By their `name` attributes, in order. */
export function readFields(elements: readonly XmlElement[], options: ReadOptions): Fields {
  const fields = new Map<string, Field>();
  for (const element of elements) {
    const name = attributeOf(element, 'name')?.trim() ?? '';
    if (!FIELD_NAME.test(name)) {
      throw invalid(
        options,
        element,
        `a <field> needs a name of letters, digits and underscores, not '${name}'.`,
      );
    }
    if (fields.has(name)) note(options, element, `The field '${name}' replaces an earlier one of that name.`);
    const field = readField(element, options);
    if (field) fields.set(name, field);
  }
  return Object.fromEntries(fields);
}

function classOf(element: XmlElement, options: ReadOptions): string {
  const name = attributeOf(element, 'type')?.trim();
  if (name) return name;
  throw invalid(options, element, `<${element.name}> needs a type, such as type="zope.schema.TextLine".`);
}

function unknownClassIn(element: XmlElement, options: ReadOptions): string | undefined {
  const name = classOf(element, options);
  if (!kindOfClass(name)) return name;
  const parts = element.children.filter((child) => child.name === 'key_type' || child.name === 'value_type');
  return parts.map((part) => unknownClassIn(part, options)).find(Boolean);
}

function readKnownField(element: XmlElement, options: ReadOptions): Field {
  const kind = kindOfClass(classOf(element, options)) as FieldKind;
  let field: Field = {
    kind,
    required: true,
    ...readLabels(element, options),
    ...readParts(element, kind, options),
    ...readHints(element, options),
  };
  for (const child of element.children.filter(({ name }) => !STRUCTURAL.has(name))) {
    field = { ...field, ...readOption(child, field, options) };
  }

  const extras = readExtras(element, options);
  const typed = { ...field, ...extras };
  const valueIn = (name: string): NonNullable<unknown> | undefined => {
    const child = childNamed(element, name);
    return (child && readValue(child, typed, options)) ?? undefined;
  };
  return withoutUndefined({
    ...field,
    default: valueIn('default'),
    missingValue: valueIn('missing_value'),
    ...extras,
  });
}

function readOption(child: XmlElement, field: Field, options: ReadOptions): Partial<Field> {
  if (child.name === 'widget' && child.namespace.endsWith('/form')) return readWidget(child, options);
  if (child.text.trim() === '' && child.children.length === 0 && child.name !== 'required') return {};

  const found = own(OPTION_READERS, child.name)?.(child, field, options);
  if (!found)
    note(options, child, `<${child.name}> is left out, since a ${field.kind} field has no use for it.`);
  return found ?? {};
}

function readParts(element: XmlElement, kind: FieldKind, options: ReadOptions): Partial<Field> {
  const part = (name: string): Field | undefined => {
    const child = childNamed(element, name);
    return child && readKnownField(child, options);
  };
  if (kind === 'Dict') return { keyType: part('key_type'), valueType: part('value_type') };
  if (kind === 'Object') return { fields: readFields(childrenNamed(element, 'field'), options) };
  if (kind !== 'RelationList') return isListKind(kind) ? { valueType: part('value_type') } : {};

  const { targetTypes, vocabulary } = part('value_type') ?? {};
  return { targetTypes, vocabulary };
}

function readLabels(element: XmlElement, options: ReadOptions): Partial<Field> {
  const labels = [childNamed(element, 'title'), childNamed(element, 'description')];
  const [title, description] = labels.map((label) => label?.text.trim() || undefined);
  const [titleId, descriptionId] = labels.map((label) =>
    label?.text.trim() ? attributeOf(label, 'translate', I18N_NAMESPACE) : undefined,
  );
  if (titleId === undefined && descriptionId === undefined) return { title, description };

  const domains = [...labels, element].map((each) => each && attributeOf(each, 'domain', I18N_NAMESPACE));
  const domain = domains.find(Boolean) ?? options.i18nDomain;
  return {
    title,
    description,
    i18n: withoutUndefined({ domain, title: titleId, description: descriptionId }),
  };
}
