import { listChoices, PleachError } from '../../kernel/errors.ts';
import { own } from '../../kernel/json.ts';
import { attributeOf, childrenNamed, I18N_NAMESPACE, parseXml, type XmlElement } from '../../kernel/xml.ts';
import type { Fieldset, Schema } from '../definitions.ts';
import type { Field, Fields } from '../field.ts';
import { invariantPoint } from '../named-code.ts';
import { findSchema } from '../resolve.ts';
import { baseOfInterface, isStockBase, NAMESPACES } from './names.ts';
import { readFields } from './read-field.ts';
import { invalid, keptName, type ModelNote, note, type ReadOptions, withoutUndefined } from './reading.ts';

export interface Model {
  /** By name, which is empty for the default one. Plain JSON. */
  readonly schemas: Record<string, Schema>;
  readonly notes: ModelNote[];
}

/** Where Plone puts a fieldset that has no `order`. */
const LAST = 9999;

/** Reads supermodel XML. What can't be used is named in `notes`; what is wrong is refused with its line. */
export function readModel(
  source: Uint8Array | string | XmlElement,
  { fileName, registry }: Pick<ReadOptions, 'fileName' | 'registry'>,
): Model {
  const root =
    typeof source === 'string' || source instanceof Uint8Array ? parseXml(source, fileName) : source;
  const notes: ModelNote[] = [];
  const options = { fileName, registry, notes, i18nDomain: attributeOf(root, 'domain', I18N_NAMESPACE) };
  if (root.name !== 'model' || (root.namespace !== NAMESPACES.schema && root.namespace !== '')) {
    throw invalid(options, root, `a model starts with <model xmlns="${NAMESPACES.schema}">.`);
  }
  noteOthers(root, ['schema'], options);

  const schemas = new Map<string, Schema>();
  for (const element of childrenNamed(root, 'schema')) {
    const name = attributeOf(element, 'name') ?? '';
    if (schemas.has(name)) throw invalid(options, element, `there are two schemas named '${name}'.`);
    schemas.set(name, readSchema(element, options));
  }
  return { schemas: Object.fromEntries(schemas), notes };
}

/** One schema of a model, for `basedOn` or to spread into a definition. A field that can't be read is an error. */
export function schemaFromXml(xml: Uint8Array | string, name = ''): Schema {
  const { schemas, notes } = readModel(xml, { fileName: 'The model' });
  const schema = own(schemas, name);
  if (!schema) {
    const names = listChoices(Object.keys(schemas).map((each) => `'${each}'`));
    throw new PleachError('Misconfigured', `The model has no schema named '${name}'. It has: ${names}.`);
  }
  const lost = notes.filter(({ lostField }) => lostField).map(({ where, message }) => `${where}: ${message}`);
  if (lost.length > 0)
    throw new PleachError('Misconfigured', `${lost.join(' ')} Define such a field in code.`);
  return schema;
}

function readSchema(element: XmlElement, options: ReadOptions): Schema {
  noteOthers(element, ['field', 'fieldset', 'invariant'], options);
  const invariants = childrenNamed(element, 'invariant').map((child) =>
    keptName(options, child, {
      point: invariantPoint,
      name: child.text.trim(),
      otherwise: 'it checks nothing',
    }),
  );
  return withoutUndefined({
    basedOn: unlessEmpty(readBases(element, options)),
    fields: readPlacedFields(element, options),
    fieldsets: unlessEmpty(readFieldsets(element, options)),
    invariants: unlessEmpty(invariants),
  });
}

function readBases(element: XmlElement, options: ReadOptions): string[] {
  const names = attributeOf(element, 'based-on')?.match(/\S+/g) ?? [];
  const bases = names.flatMap((name) => baseOfInterface(name) ?? []);
  for (const id of bases) {
    if (isStockBase(id) || (options.registry && findSchema(options.registry, id))) continue;
    note(options, element, `No add-on registers the schema '${id}', so its fields are not inherited.`);
  }
  return bases;
}

function readPlacedFields(schema: XmlElement, options: ReadOptions): Fields {
  const fieldsetOf = new Map<string | undefined, string | undefined>();
  const elements = schema.children.flatMap((child) => {
    const isFieldset = child.name === 'fieldset';
    const members = childrenNamed(isFieldset ? child : { ...schema, children: [child] }, 'field');
    for (const member of members) {
      fieldsetOf.set(attributeOf(member, 'name')?.trim(), isFieldset ? idOf(child, options) : undefined);
    }
    return members;
  });
  const placed = Object.entries(readFields(elements, options)).map(([name, field]): [string, Field] => [
    name,
    withoutUndefined({ ...field, fieldset: fieldsetOf.get(name) }),
  ]);
  return Object.fromEntries(placed);
}

function readFieldsets(schema: XmlElement, options: ReadOptions): Fieldset[] {
  const orderOf = (element: XmlElement): number =>
    Number.parseInt(attributeOf(element, 'order') ?? `${LAST}`, 10);
  const fieldsets = new Map<string, Fieldset>();
  for (const element of childrenNamed(schema, 'fieldset').sort((a, b) => orderOf(a) - orderOf(b))) {
    noteOthers(element, ['field'], options);
    const id = idOf(element, options);
    const description = attributeOf(element, 'description') || undefined;
    const title = attributeOf(element, 'label') || id;
    if (!fieldsets.has(id)) fieldsets.set(id, withoutUndefined({ id, title, description }));
  }
  return [...fieldsets.values()];
}

function idOf(fieldset: XmlElement, options: ReadOptions): string {
  const id = attributeOf(fieldset, 'name')?.trim();
  if (id) return id;
  throw invalid(options, fieldset, 'a <fieldset> needs a name.');
}

function noteOthers(parent: XmlElement, known: readonly string[], options: ReadOptions): void {
  for (const child of parent.children.filter(({ name }) => !known.includes(name))) {
    note(options, child, `<${child.name}> is left out, since <${parent.name}> has no use for it.`);
  }
}

function unlessEmpty<T>(list: T[]): T[] | undefined {
  return list.length > 0 ? list : undefined;
}
