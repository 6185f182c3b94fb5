import { callable, exposeObject, fromJson, type Names, type Value } from '../kernel/expressions/values.ts';
import { own } from '../kernel/json.ts';
import { segmentsOf } from '../kernel/paths.ts';
import { providedBy, typeOf } from '../schema/content-type.ts';
import { fieldValue } from '../schema/field.ts';
import { canReadField } from '../security/check.ts';
import { urlOf } from '../site/address.ts';
import type { Scope } from '../site/scope.ts';
import type { Item } from '../store/item.ts';
import type { Lineage } from '../store/read-items.ts';

/** A member that works both as `a/getId` and as `a.getId()`. */
export function method(compute: () => Value): () => Value {
  return () => callable(compute);
}

/** Shows the context and its ancestors to an expression, and recognises them when it hands them back. */
export class ItemObjects {
  readonly #scope: Scope;
  readonly #context: Lineage;
  readonly #views: Names;
  readonly #items = new Map<Value, Item>();

  constructor(scope: Scope, context: Lineage, views: Names) {
    this.#scope = scope;
    this.#context = context;
    this.#views = views;
  }

  itemOf(value: Value | undefined): Item | undefined {
    return value === undefined ? undefined : this.#items.get(value);
  }

  expose(item: Item): Value {
    const { site, address } = this.#scope;
    const id = item.name || site.name;
    const parent = (): Value => {
      const found = this.#context.ancestors[item.depth - 1];
      return found ? this.expose(found) : null;
    };
    const view = (name: Value | undefined): Value | undefined => this.#views(String(name).replace(/^@@/, ''));

    const exposed = exposeObject(
      {
        id: () => id,
        getId: method(() => id),
        UID: method(() => item.uid),
        title: () => item.summary.title,
        Title: method(() => item.summary.title),
        description: () => item.summary.description,
        Description: method(() => item.summary.description),
        Creator: method(() => fromJson(item.summary.Creator ?? '')),
        Subject: method(() => fromJson(item.summary.Subject ?? [])),
        portal_type: () => item.type,
        Type: method(() => typeOf(site.registry, item).title),
        review_state: () => item.state,
        isPrincipiaFolderish: () => typeOf(site.registry, item).container,
        absolute_url: method(() => urlOf(address, item.path)),
        getPhysicalPath: method(() => ['', site.name, ...segmentsOf(item.path)]),
        aq_parent: parent,
        getParentNode: method(parent),
        provides: () => callable(([name]) => providedBy(site.registry, item).includes(String(name))),
        restrictedTraverse: () => callable(([name]) => view(name) ?? null),
      },
      { identity: item.uid, text: () => id, lookup: (name) => this.#field(item, name) ?? view(name) },
    );
    this.#items.set(exposed, item);
    return exposed;
  }

  /** Only the context's own fields are loaded. */
  #field(item: Item, name: string): Value | undefined {
    const context = this.#context.item;
    const field = item === context ? own(typeOf(this.#scope.site.registry, item).fields, name) : undefined;
    if (!field || !canReadField(this.#scope, field, item)) return undefined;
    return fromJson(fieldValue(field, context.values, name));
  }
}
