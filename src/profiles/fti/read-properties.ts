import { own } from '../../kernel/json.ts';
import type { XmlElement } from '../../kernel/xml.ts';
import type { TypeDefinition } from '../../schema/definitions.ts';
import { idOf } from '../../schema/interfaces.ts';
import { permissionTitle } from '../../schema/permission-ids.ts';
import { ADD_CONTENT, permissionPoint } from '../../security/permissions.ts';
import type { Site } from '../../site/site.ts';
import { permissionCheck } from '../checks.ts';
import { isSame } from '../merge.ts';
import type { ProfileFile } from '../profile-file.ts';
import { listOf, type PropertyValue, propertiesIn, textOf } from '../property.ts';
import { behaviorNamed } from './behaviors.ts';
import { stockClass } from './classes.ts';
import { guessContainer, propertiesOf, type TypeProperties } from './write-properties.ts';

const MODEL_PROPERTIES = ['model_source', 'model_file'];

/** The type with a file's properties. One that says what is already so leaves the definition as it is. */
export function readProperties(site: Site, file: ProfileFile, type: TypeDefinition): TypeDefinition {
  const given = propertiesIn(file, file.root);
  const current = propertiesOf(site, type);
  const next = withGiven(file, given, current);
  const at = (name: keyof TypeProperties): XmlElement => given.get(name) ?? file.root;
  const differs = (...names: (keyof TypeProperties)[]): boolean =>
    names.some((name) => !isSame(next[name], current[name]));

  const addPermission = addPermissionOf(site, next.add_permission);
  if (given.has('add_permission')) {
    file.checkLater(at('add_permission'), permissionCheck(addPermission, `no one can add '${type.id}'`));
  }
  const behaviors = knownBehaviors(site, file, at('behaviors'), next.behaviors);

  const described: TypeDefinition = {
    ...type,
    ...(differs('title') && { title: next.title || undefined }),
    ...(differs('description') && { description: next.description || undefined }),
    ...(differs('global_allow') && { globalAllow: next.global_allow }),
    ...(differs('filter_content_types', 'allowed_content_types') && {
      allowedTypes: next.filter_content_types ? next.allowed_content_types : undefined,
    }),
    ...(differs('add_permission') && { addPermission }),
    ...(!isSame(behaviors, current.behaviors) && { behaviors }),
    ...(differs('default_view', 'view_methods') && {
      defaultView: next.default_view || undefined,
      views: given.has('view_methods') ? next.view_methods : type.views,
    }),
  };
  const classed = given.has('klass') ? withClass(site, file, at('klass'), described, current) : described;
  return withOthers(classed, {
    ...inertProperties(file, given, current),
    allowed_content_types: next.filter_content_types ? '' : next.allowed_content_types.join('\n'),
    ...(given.has('klass') && { klass: stockClass(next.klass) ? '' : next.klass }),
  });
}

function withGiven(
  file: ProfileFile,
  given: Map<string, XmlElement>,
  current: TypeProperties,
): TypeProperties {
  const entries = Object.entries(current).map(([name, value]: [string, PropertyValue]) => {
    const element = given.get(name);
    if (!element || element.text === value) return [name, value];
    if (typeof value === 'object') return [name, listOf(file, element, value)];
    return [name, typeof value === 'boolean' ? file.truthOf(element) : textOf(element)];
  });
  return Object.fromEntries(entries) as TypeProperties;
}

/** An id that can't be resolved stays as it is, and names a permission that no one has. */
function addPermissionOf({ registry }: Site, id: string): string {
  const titles = registry.all(permissionPoint).map(({ name }) => name);
  return id === '' ? ADD_CONTENT : (permissionTitle(id, titles) ?? id);
}

function knownBehaviors(
  site: Site,
  file: ProfileFile,
  property: XmlElement,
  names: readonly string[],
): string[] {
  const elementOf = (name: string): XmlElement =>
    property.children.find(({ attributes }) => attributes.value === name) ?? property;
  const idsOf = (name: string): string[] => {
    const id = behaviorNamed(site.registry, name);
    return id === undefined ? [] : [id];
  };
  for (const name of names.filter((each) => idsOf(each).length === 0)) {
    file.skip(elementOf(name), `The behavior '${name}' is Python code that no add-on here stands in for.`);
  }
  // An old profile removes a behavior by its interface, while the type has it by its short name.
  const removed = property.children
    .filter((element) => file.flag(element, 'remove'))
    .flatMap(({ attributes }) => idsOf(attributes.value ?? ''));
  return [...new Set(names.flatMap(idsOf))].filter((id) => !removed.includes(id));
}

function withClass(
  site: Site,
  file: ProfileFile,
  element: XmlElement,
  type: TypeDefinition,
  current: TypeProperties,
): TypeDefinition {
  const name = textOf(element);
  const stock = stockClass(name);
  if (name === '' || (stock && name === current.klass)) return type;

  const container = stock?.container ?? guessContainer(site, type);
  if (!stock) {
    const reading = container ? 'can hold others' : "can't hold others";
    file.skip(element, `The class '${name}' is Python code. Here the type's items ${reading}.`);
  }
  const { provides = [] } = type;
  const marker = stock?.provides;
  return {
    ...type,
    ...(container !== (type.container ?? false) && { container }),
    ...(marker && !provides.map(idOf).includes(marker) && { provides: [...provides, marker] }),
  };
}

function inertProperties(
  file: ProfileFile,
  given: Map<string, XmlElement>,
  effective: TypeProperties,
): Record<string, string> {
  const entries = [...given].flatMap(([name, element]) => {
    if (Object.hasOwn(effective, name) || MODEL_PROPERTIES.includes(name)) return [];
    if (element.children.length === 0) return [[name, textOf(element)]];
    file.skip(element, `The list property '${name}' means nothing to Pleach.`);
    return [];
  });
  return Object.fromEntries(entries);
}

/** Empty text removes a property. */
function withOthers(type: TypeDefinition, changes: Readonly<Record<string, string>>): TypeDefinition {
  if (Object.entries(changes).every(([name, text]) => text === (own(type.otherProperties, name) ?? ''))) {
    return type;
  }
  const kept = Object.entries({ ...type.otherProperties, ...changes }).filter(([, text]) => text !== '');
  return { ...type, otherProperties: kept.length > 0 ? Object.fromEntries(kept) : undefined };
}
