import { own } from '../../kernel/json.ts';
import type { Registry } from '../../kernel/registry.ts';
import { childNamed, parseXml, type XmlElement } from '../../kernel/xml.ts';
import { behaviorPoint, type Schema, type TypeDefinition, typePoint } from '../../schema/definitions.ts';
import { findSchema, resolveSchema } from '../../schema/resolve.ts';
import { readModel, writeModel } from '../../schema/supermodel/index.ts';
import { baseOfInterface } from '../../schema/supermodel/names.ts';
import { codeRegistry } from '../../setup/local-layer.ts';
import type { ProfileFile } from '../profile-file.ts';
import { propertiesIn, textOf } from '../property.ts';
import { changedSchema } from '../schema-changes.ts';
import type { ImportJob } from '../step.ts';
import { findModelFile } from './model-file.ts';

const STOCK_MODEL = /^plone\.app\.contenttypes\.schema:(\w+)\.xml$/;

/** The stock types that have what Plone's own models describe. */
const STOCK_TYPES: Readonly<Record<string, string>> = {
  collection: 'Collection',
  document: 'Document',
  event: 'Event',
  file: 'File',
  folder: 'Folder',
  image: 'Image',
  link: 'Link',
  news_item: 'News Item',
};

const NO_SCHEMA: Schema = {
  basedOn: undefined,
  fields: undefined,
  fieldsets: undefined,
  invariants: undefined,
};

/** Empty where the type has no fields of its own. */
export function modelSourceOf(type: TypeDefinition): string {
  const source = writeModel({ '': type });
  return source === writeModel({ '': {} }) ? '' : source.replace(/^<\?xml.*\?>/, '');
}

/** The type with the schema that its file gives. One that can't be had leaves the fields as they are. */
export async function readTypeModel(
  job: ImportJob,
  file: ProfileFile,
  type: TypeDefinition,
): Promise<TypeDefinition> {
  const given = propertiesIn(file, file.root);
  const said = (name: string): XmlElement | undefined => {
    const element = given.get(name);
    return element && (textOf(element) !== '' || element.children.length > 0) ? element : undefined;
  };
  const [source, reference, python] = [said('model_source'), said('model_file'), said('schema')];

  let modelled = type;
  if (source) {
    modelled = withModel(job, file, type, file.name, inlineModel(file, source));
  } else if (reference) {
    modelled = await withModelFile(job, file, type, reference);
  } else if (given.has('model_source') && given.has('model_file') && !python && modelSourceOf(type) !== '') {
    modelled = { ...type, ...NO_SCHEMA };
  }
  return python ? withPythonSchema(job, file, modelled, python) : modelled;
}

/** Blank lines go before the text, so that a fault in it is reported at its line in the type's file. */
function inlineModel(file: ProfileFile, property: XmlElement): XmlElement {
  return childNamed(property, 'model') ?? parseXml('\n'.repeat(property.line - 1) + property.text, file.name);
}

async function withModelFile(
  job: ImportJob,
  file: ProfileFile,
  type: TypeDefinition,
  property: XmlElement,
): Promise<TypeDefinition> {
  const reference = textOf(property);
  const stockId = own(STOCK_TYPES, STOCK_MODEL.exec(reference)?.[1] ?? '');
  const stock = stockId && codeRegistry(job.scope.site).get(typePoint, stockId);
  if (stock) return { ...type, ...NO_SCHEMA, fields: stock.fields };

  const found = await findModelFile(job, reference);
  if (found) return withModel(job, file, type, found.name, parseXml(found.bytes, found.name));
  file.skip(
    property,
    `The model '${reference}' is neither in the profile nor in the directory of models, so its fields are missing.`,
  );
  return type;
}

function withModel(
  { scope }: ImportJob,
  file: ProfileFile,
  type: TypeDefinition,
  fileName: string,
  model: XmlElement,
): TypeDefinition {
  const { registry } = scope.site;
  const { schemas, notes } = readModel(model, { fileName, registry });
  file.takeNotes(notes);
  for (const name of Object.keys(schemas).filter(Boolean)) {
    file.skip(
      file.root,
      `The schema '${name}' of ${fileName} is left out. A type takes the one without a name.`,
    );
  }
  return { ...type, ...changedSchema(registry, type, schemas[''] ?? { fields: {} }) };
}

/** An add-on stands in for a Python schema by registering one under its dotted name. */
function withPythonSchema(
  { scope }: ImportJob,
  file: ProfileFile,
  type: TypeDefinition,
  property: XmlElement,
): TypeDefinition {
  const name = textOf(property);
  if (name.startsWith('plone.app.contenttypes.interfaces.')) return type;
  const base = baseOfInterface(name);
  if (base === undefined || type.basedOn?.includes(base)) return type;
  if (findSchema(scope.site.registry, base)) return { ...type, basedOn: [...(type.basedOn ?? []), base] };

  file.skip(property, `The schema '${name}' is Python code, so the type lacks its fields.`);
  if (hasTitle(scope.site.registry, type)) return type;
  file.warn(property, `'${type.id}' gets the behavior plone.basic, since its items would have no title.`);
  return { ...type, behaviors: ['plone.basic', ...(type.behaviors ?? [])] };
}

function hasTitle(registry: Registry, type: TypeDefinition): boolean {
  const isTitled = (schema: Schema): boolean =>
    Object.hasOwn(resolveSchema(registry, schema).fields, 'title');
  const bringsTitle = (id: string): boolean => {
    const behavior = registry.get(behaviorPoint, id);
    return behavior !== undefined && (isTitled(behavior) || (behavior.includes ?? []).some(bringsTitle));
  };
  return isTitled(type) || (type.behaviors ?? []).some(bringsTitle);
}
