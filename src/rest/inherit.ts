import { LinkTargets } from '../content/link-targets.ts';
import { withValues } from '../content/locate.ts';
import type { Call, Service } from '../http/route.ts';
import type { JsonObject } from '../kernel/json.ts';
import { titleOf } from '../navigation/titles.ts';
import { providedBy, typeOf } from '../schema/content-type.ts';
import { type BehaviorDefinition, behaviorPoint } from '../schema/definitions.ts';
import { fieldValue } from '../schema/field.ts';
import { resolveSchema } from '../schema/resolve.ts';
import { can, canReadField } from '../security/check.ts';
import { VIEW } from '../security/permissions.ts';
import { urlOf } from '../site/address.ts';
import type { Scope } from '../site/scope.ts';
import type { FullItem, Item } from '../store/item.ts';
import { serializeComponents } from './expansion.ts';
import type { Serializer } from './serialize-content.ts';
import { serializeField } from './serialize-field.ts';

const BEHAVIORS = 'expand.inherit.behaviors';

/** For each behavior asked for, its values at the nearest item on the way up that has it and that the actor may view. */
export const inheritService: Service = {
  name: '@inherit',
  method: 'GET',
  permission: VIEW,
  handle: inherited,
};

/** Unlike an expander's, this component exists only where the request names behaviors. */
export const inheritComponent: Serializer = {
  name: 'inherit',
  async serialize(call, { nested }) {
    if (nested || listed(call, BEHAVIORS).length === 0) return {};
    const inherit = listed(call, 'expand').includes('inherit') ? await inherited(call) : linkTo(call);
    return { '@components': { ...(await serializeComponents(call, true)), inherit } };
  },
};

async function inherited(call: Call): Promise<JsonObject> {
  const { scope, context } = call;
  const { registry } = scope.site;
  const ids = listed(call, BEHAVIORS);
  if (ids.length === 0) return {};

  const json = linkTo(call);
  const open = [...context.ancestors, context.item].filter((item) => can(scope, VIEW, item));
  for (const behavior of ids.flatMap((id) => registry.get(behaviorPoint, id) ?? [])) {
    const nearest = open.findLast((item) => hasBehavior(scope, item, behavior));
    const [item] = nearest ? await withValues(scope, [nearest]) : [];
    if (!item) continue;
    json[behavior.id] = {
      data: await valuesOf(scope, item, behavior),
      from: { '@id': urlOf(scope.address, item.path), title: titleOf(item) },
    };
  }
  return json;
}

/** Its markers count too: that is how the site itself is a navigation root. */
function hasBehavior({ site }: Scope, item: Item, { id, provides = [] }: BehaviorDefinition): boolean {
  const provided = providedBy(site.registry, item);
  const names = provides.map((marker) => (typeof marker === 'string' ? marker : marker.id));
  return provided.includes(id) || (names.length > 0 && names.every((name) => provided.includes(name)));
}

async function valuesOf(scope: Scope, item: FullItem, behavior: BehaviorDefinition): Promise<JsonObject> {
  const { registry } = scope.site;
  const targets = new LinkTargets(scope);
  await targets.loadForValues(item);
  const owner = { scope, item, url: urlOf(scope.address, item.path), targets };

  const data: JsonObject = {};
  for (const name of Object.keys(resolveSchema(registry, behavior).fields)) {
    // The type may have replaced the behavior's field with a stricter one.
    const field = typeOf(registry, item).fields[name];
    if (!field || !canReadField(scope, field, item)) continue;
    data[name] = await serializeField(owner, name, field, fieldValue(field, item.values, name));
  }
  return data;
}

function linkTo(call: Call): JsonObject {
  const ids = listed(call, BEHAVIORS).map(encodeURIComponent).join(',');
  return { '@id': `${urlOf(call.scope.address, call.context.item.path)}/@inherit?${BEHAVIORS}=${ids}` };
}

function listed({ request }: Call, parameter: string): string[] {
  return [...new Set(request.list(parameter).flatMap((names) => names.split(',')))].filter(Boolean);
}
