import { bySpecificity, type Call, type Service } from '../http/route.ts';
import type { JsonObject } from '../kernel/json.ts';
import { extensionPoint, type Overriding, type Registry } from '../kernel/registry.ts';
import { providedBy } from '../schema/content-type.ts';
import { can } from '../security/check.ts';
import { urlOf } from '../site/address.ts';

/** A part of `@components`: a link to the service `@name`, or its reply where `expand` names it. */
export interface Expander extends Overriding {
  readonly name: string;
  readonly for?: string;
  /** The site root doesn't list it. */
  readonly belowRoot?: boolean;
  /** Without it, the component stays a link. */
  readonly permission: string;
  expand(call: Call): unknown;
}

export const expanderPoint = extensionPoint<Expander>('expander', (expander) =>
  expander.for ? `${expander.name} for ${expander.for}` : expander.name,
);

/** The GET service that gives the same as an expander. */
export function serviceFor(expander: Expander): Service {
  const { name, permission, overrides } = expander;
  return {
    name: `@${name}`,
    method: 'GET',
    for: expander.for,
    permission,
    overrides,
    handle: (call) => expander.expand(call),
  };
}

export async function serializeComponents(call: Call, expand: boolean): Promise<JsonObject> {
  const { scope, context, request } = call;
  const wanted = expand ? request.list('expand').flatMap((names) => names.split(',')) : [];
  const url = urlOf(scope.address, context.item.path);

  const components: JsonObject = {};
  for (const rivals of scope.site.registry.derive(expandersByName)) {
    const [expander] = rivals.some((each) => each.for)
      ? bySpecificity(rivals, providedBy(scope.site.registry, context.item))
      : rivals;
    if (!expander || (expander.belowRoot && context.item.parentId === null)) continue;
    const isExpanded = wanted.includes(expander.name) && can(scope, expander.permission, context.item);
    components[expander.name] = isExpanded
      ? await expander.expand(call)
      : { '@id': `${url}/@${expander.name}` };
  }
  return components;
}

function expandersByName(registry: Registry): Expander[][] {
  const all = registry.all(expanderPoint);
  const names = new Set(all.map(({ name }) => name));
  return [...names].map((name) => all.filter((expander) => expander.name === name));
}
