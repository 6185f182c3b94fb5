import { defaultPageName } from '../content/default-page.ts';
import { LinkTargets } from '../content/link-targets.ts';
import type { Call } from '../http/route.ts';
import type { JsonObject } from '../kernel/json.ts';
import { extensionPoint, type Overriding, type Registry } from '../kernel/registry.ts';
import { formatInstant } from '../kernel/time.ts';
import { providedBy, typeOf } from '../schema/content-type.ts';
import { fieldValue } from '../schema/field.ts';
import { can, canReadField } from '../security/check.ts';
import { VIEW } from '../security/permissions.ts';
import { urlOf } from '../site/address.ts';
import { lockOn } from '../site/lock.ts';
import type { Scope } from '../site/scope.ts';
import type { Item } from '../store/item.ts';
import { serializeComponents } from './expansion.ts';
import { serializeLock } from './lock.ts';
import { serializeField } from './serialize-field.ts';
import { summarize, summarizeRelated } from './summary.ts';
import { serializeCheckout } from './working-copy.ts';

export interface ContentOptions {
  /** The item is a part of another reply: it lists no children and expands nothing. */
  readonly nested?: boolean;
  /** The URL below which its files and images are, where that isn't its own. */
  readonly filesAt?: string;
}

/** Adds keys to the JSON of the items that provide `for`. */
export interface Serializer extends Overriding {
  readonly name: string;
  readonly for?: string;
  serialize(call: Call, options: ContentOptions, soFar: JsonObject): JsonObject | Promise<JsonObject>;
}

export const serializerPoint = extensionPoint<Serializer>('serializer', (serializer) => serializer.name);

/** The call's context as plone.restapi gives it. The caller has checked that the actor may view it. */
export async function serializeContent(call: Call, options: ContentOptions = {}): Promise<JsonObject> {
  const { scope, context } = call;
  const { item } = context;
  const { registry } = scope.site;
  const type = typeOf(registry, item);
  const url = urlOf(scope.address, item.path);
  const targets = new LinkTargets(scope);
  const parent = context.ancestors.at(-1);
  await targets.loadForValues(item);
  if (parent) await targets.loadForSummaries([parent]);

  const lock = serializeLock(scope, item, lockOn(scope, item));
  const json: JsonObject = {
    '@components': await serializeComponents(call, !options.nested),
    '@id': url,
    '@type': item.type,
    UID: item.uid,
    allow_discussion: false,
    is_folderish: type.container,
    layout: item.properties.layout ?? type.defaultView,
    lock: lock instanceof Promise ? await lock : lock,
    parent: parentSummary(scope, targets, parent),
    review_state: item.state,
    type_title: scope.t(type.title),
    working_copy: null,
    working_copy_of: null,
  };
  if (item.parentId !== null) {
    json.created = formatInstant(item.created);
    json.modified = formatInstant(item.modified);
    json.version = 'current';
  }
  if (item.lock || item.properties.baseline) Object.assign(json, await serializeCheckout(scope, item));
  if (item.isDefaultPage) json.is_default_page = true;
  const defaultPage = item.defaultPageId && (await defaultPageName(scope, item));
  if (defaultPage) json.default_page = defaultPage;

  const owner = { scope, item, url: options.filesAt ?? url, targets };
  for (const name in type.fields) {
    const field = type.fields[name];
    if (!field || !canReadField(scope, field, item)) continue;
    const value = serializeField(owner, name, field, fieldValue(field, item.values, name));
    if (field.sparse && value === null) continue;
    json[name] = value instanceof Promise ? await value : value;
  }
  json.id = item.name || scope.site.name;

  const provided = providedBy(registry, item);
  for (const serializer of registry.derive(allSerializers)) {
    if (!serializer.for || provided.includes(serializer.for))
      Object.assign(json, await serializer.serialize(call, options, json));
  }
  return json;
}

/** Of a parent that is closed to the actor, only what the item's own URL tells. */
function parentSummary(scope: Scope, targets: LinkTargets, parent: Item | undefined): JsonObject {
  if (!parent) return {};
  if (!can(scope, VIEW, parent)) return { '@id': urlOf(scope.address, parent.path) };
  return parent.parentId === null
    ? summarize(scope, targets, parent, ROOT_COLUMNS)
    : summarizeRelated(scope, targets, parent);
}

const ROOT_COLUMNS = ['description', 'title', 'type_title'];
const allSerializers = (registry: Registry): Serializer[] => registry.all(serializerPoint);
