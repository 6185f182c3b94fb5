import type { XmlElement } from '../../kernel/xml.ts';
import { type TypeDefinition, typePoint } from '../../schema/definitions.ts';
import { permissionId } from '../../schema/permission-ids.ts';
import { ADD_CONTENT } from '../../security/permissions.ts';
import { codeRegistry } from '../../setup/local-layer.ts';
import type { Site } from '../../site/site.ts';
import { type PropertyValue, propertyElement } from '../property.ts';
import { classOf, looksLikeContainer } from './classes.ts';
import { modelSourceOf } from './model.ts';

/** The properties that have an effect in Pleach, apart from the model. */
export interface TypeProperties {
  readonly title: string;
  readonly description: string;
  readonly global_allow: boolean;
  readonly filter_content_types: boolean;
  readonly allowed_content_types: readonly string[];
  readonly add_permission: string;
  readonly klass: string;
  readonly behaviors: readonly string[];
  readonly default_view: string;
  readonly view_methods: readonly string[];
}

export function propertiesOf(site: Site, type: TypeDefinition): TypeProperties {
  const { allowed_content_types: unfiltered, klass } = type.otherProperties ?? {};
  const defaultView = type.defaultView ?? 'view';
  const fitsClass = klass !== undefined && guessContainer(site, type) === (type.container ?? false);
  return {
    title: type.title ?? type.id,
    description: type.description ?? '',
    global_allow: type.globalAllow !== false,
    filter_content_types: type.allowedTypes !== undefined,
    allowed_content_types: type.allowedTypes ?? unfiltered?.split('\n') ?? [],
    add_permission: permissionId(type.addPermission ?? ADD_CONTENT),
    klass: fitsClass ? klass : classOf(type),
    behaviors: type.behaviors ?? [],
    default_view: defaultView,
    view_methods: type.views ?? [defaultView],
  };
}

/** For a type whose class is Python's. An add-on that defines the type knows best. */
export function guessContainer(site: Site, type: TypeDefinition): boolean {
  const original = codeRegistry(site).get(typePoint, type.id);
  return original ? (original.container ?? false) : looksLikeContainer(type);
}

export function propertyElements(site: Site, type: TypeDefinition): XmlElement[] {
  const effective: Record<string, PropertyValue> = {
    ...propertiesOf(site, type),
    schema: type.otherProperties?.schema ?? '',
    model_file: '',
    model_source: modelSourceOf(type),
  };
  const others = Object.entries(type.otherProperties ?? {})
    .filter(([name]) => !Object.hasOwn(effective, name))
    .sort(([a], [b]) => (a < b ? -1 : 1));
  return [...Object.entries(effective), ...others].map(([name, value]) => propertyElement(name, value));
}
