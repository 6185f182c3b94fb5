import { findUids } from '../catalog/find-uids.ts';
import { type ItemText, itemText } from '../catalog/item-text.ts';
import { findItems, search } from '../catalog/search.ts';
import { copyItem } from '../content/copy.ts';
import { createItem } from '../content/create.ts';
import { deleteItem } from '../content/delete.ts';
import { locate, tryLocate, withValues } from '../content/locate.ts';
import { moveItem, renameItem } from '../content/move.ts';
import { placeChildren } from '../content/order.ts';
import { constrainTypes, setAnnotation, setMarker } from '../content/properties.ts';
import { share } from '../content/share.ts';
import { transitionItem } from '../content/transition.ts';
import { updateItem } from '../content/update.ts';
import { listChoices, PleachError } from '../kernel/errors.ts';
import { type JsonObject, own } from '../kernel/json.ts';
import { parentPath } from '../kernel/paths.ts';
import { findType } from '../schema/content-type.ts';
import { type InterfaceRef, idOf } from '../schema/interfaces.ts';
import { keysOfList, ploneKey } from '../security/access-list.ts';
import { can } from '../security/check.ts';
import { VIEW } from '../security/permissions.ts';
import { navigationRootOf } from '../site/navigation-root.ts';
import type { Values } from '../store/item.ts';
import type { Lineage } from '../store/read-items.ts';
import type { Binding } from './binding.ts';
import {
  type Content,
  type ContentRef,
  demandItem,
  type Input,
  itemBehind,
  type TypeRef,
  toContent,
  type ValuesFor,
} from './content.ts';
import { toJson } from './content-json.ts';
import { type Entry, toEntries } from './entry.ts';

/** Names a JSON value that an add-on keeps with items, beside their fields. */
export interface Annotation<Value> {
  readonly key: string;
  /** Never set. It carries the type. */
  readonly inferredValue?: Value;
}

export function defineAnnotation<Value>(key: string): Annotation<Value> {
  return { key };
}

export type NewContent<T extends TypeRef> = {
  readonly container: ContentRef;
  readonly type: T;
  /** Made from the title unless given. */
  readonly id?: string;
  /** For fields that are called `container`, `type` or `values`. */
  readonly values?: Input<ValuesFor<T>>;
} & Input<ValuesFor<T>>;

export interface SearchOptions<T> {
  /** Finds only this type, and types the results. */
  readonly type?: T;
  readonly start?: number;
  /** 25 unless given. */
  readonly size?: number;
}

/** Each method is one atomic operation, with the same checks, indexing and events as over HTTP. */
export interface ContentApi {
  /** Undefined where there is no such item, the actor may not view it, or it isn't of the given type. */
  get<const T extends TypeRef = string>(
    ref: ContentRef,
    type?: T,
  ): Promise<Content<ValuesFor<T>> | undefined>;
  /** Takes a catalog query in Plone's form. Paths run from the site root. */
  search<const T extends TypeRef = string>(
    query: Values,
    options?: SearchOptions<T>,
  ): Promise<{ items: Content<ValuesFor<T>>[]; total: number }>;
  /** All that a query finds, in a fixed number of statements and without loading any fields. */
  list(query: Values): Promise<Entry[]>;
  /** The UIDs of all that `search` would find, in no order. It costs one statement, and loads no item. */
  uids(query: Values): Promise<string[]>;
  /** The containers above an item that the actor may view, from the site root down. */
  ancestors(item: ContentRef): Promise<Content[]>;
  /** The path of the nearest navigation root, such as a language's folder, at or above an item. */
  navigationRoot(item: ContentRef): Promise<string>;
  /** What a reader would read, with the text of its files. It has no field with a read permission, whoever asks. */
  text(item: Content<unknown>): Promise<ItemText>;
  /** Plone's `allowedRolesAndUsers`. Whoever has one of these among `site.accessKeys()` may view the item. */
  viewers(item: Content<unknown>): string[];
  /** As the REST API gives it to the actor, without its children and with nothing expanded. */
  serialize(item: ContentRef): Promise<JsonObject>;

  create<const T extends TypeRef>(content: NewContent<T>): Promise<Content<ValuesFor<T>>>;
  update<V = Values>(item: Content<V> | ContentRef, values: NoInfer<Input<V>>): Promise<Content<V>>;
  /** Puts it in the trash, with all that it holds. */
  delete(item: ContentRef): Promise<void>;
  move<V = Values>(item: Content<V> | ContentRef, to: ContentRef): Promise<Content<V>>;
  copy<V = Values>(item: Content<V> | ContentRef, to: ContentRef): Promise<Content<V>>;
  rename<V = Values>(item: Content<V> | ContentRef, id: string): Promise<Content<V>>;
  /** Puts an item next to another one in the same container. */
  place(item: ContentRef, side: 'before' | 'after', sibling: ContentRef): Promise<void>;
  transition<V = Values>(
    item: Content<V> | ContentRef,
    transition: string,
    options?: { comment?: string },
  ): Promise<Content<V>>;
  /** `roles` is by user or group id, then by role: true grants and false revokes. */
  share(
    item: ContentRef,
    change: { roles?: Record<string, Record<string, boolean>>; inherit?: boolean },
  ): Promise<void>;
  /** Narrows the types that can be added in one container. Null lifts that. */
  constrain(container: ContentRef, allowedTypes: readonly TypeRef[] | null): Promise<void>;

  mark<V = Values>(item: Content<V> | ContentRef, marker: InterfaceRef): Promise<Content<V>>;
  unmark<V = Values>(item: Content<V> | ContentRef, marker: InterfaceRef): Promise<Content<V>>;
  annotation<Value>(item: Content<unknown>, annotation: Annotation<Value>): Value | undefined;
  /** Undefined removes the value. */
  annotate<Value, V = Values>(
    item: Content<V> | ContentRef,
    annotation: Annotation<Value>,
    value: NoInfer<Value> | undefined,
  ): Promise<Content<V>>;
}

export function contentApi(binding: Binding): ContentApi {
  const shown = <V>({ item }: Lineage): Content<V> => toContent(binding.scope, item);
  /** Finds the item first, so that a path still names it after the change. */
  const changing = async <V>(
    ref: ContentRef,
    change: (item: ContentRef) => Promise<unknown>,
  ): Promise<Content<V>> => {
    const { item } = await locate(binding.scope, ref);
    await change(item);
    return shown(await locate(binding.scope, item));
  };

  return {
    async get(ref, type) {
      const found = await tryLocate(binding.scope, ref);
      const fits = found && can(binding.scope, VIEW, found.item) && (!type || found.item.type === idOf(type));
      return fits ? shown(found) : undefined;
    },
    async search(query, { type, start, size = 25 } = {}) {
      const { scope } = binding;
      const { items, total } = await search(
        scope,
        { ...query, ...(type && { portal_type: idOf(type) }) },
        { start, size },
      );
      return { items: (await withValues(scope, items)).map((item) => toContent(scope, item)), total };
    },
    list: async (query) => toEntries(binding.scope, await findItems(binding.scope, query)),
    uids: (query) => findUids(binding.scope, query),
    async ancestors(ref) {
      const { scope } = binding;
      const open = (await locate(scope, ref)).ancestors.filter((item) => can(scope, VIEW, item));
      return (await withValues(scope, open)).map((item) => toContent(scope, item));
    },
    async navigationRoot(ref) {
      const { scope } = binding;
      // A form's preview shows an item that is stored nowhere yet.
      const draft = typeof ref === 'object' && itemBehind(ref);
      const found =
        (await tryLocate(scope, ref)) ?? (await locate(scope, draft ? parentPath(draft.path) : ref));
      return navigationRootOf(scope.site, found).path;
    },
    text: async (item) => itemText(binding.scope, demandItem(item)),
    viewers: (item) =>
      keysOfList(demandItem(item).access).flatMap(({ key, mayView }) => (mayView ? ploneKey(key) : [])),
    serialize: (ref) => toJson(binding.scope, ref),

    async create({ container, type: ref, id, values: nested, ...flat }) {
      const [type, values] = [idOf(ref), { ...flat, ...nested }];
      checkFieldNames(binding, type, values);
      const created = await binding.write((scope) => createItem(scope, { container, type, id, values }));
      // A subscriber may have changed or moved it.
      return shown((await tryLocate(binding.scope, created.item)) ?? created);
    },
    async update(ref, values) {
      const { item } = await locate(binding.scope, ref);
      checkFieldNames(binding, item.type, values);
      const { id } = values as Values;
      return shown(
        await binding.write((scope) =>
          updateItem(scope, { item, values, id: typeof id === 'string' ? id : undefined }),
        ),
      );
    },
    delete: async (item) => binding.write((scope) => deleteItem(scope, { item })),
    move: async (item, to) => shown(await binding.write((scope) => moveItem(scope, { item, to }))),
    copy: async (item, to) => shown(await binding.write((scope) => copyItem(scope, { item, to }))),
    rename: async (item, id) => shown(await binding.write((scope) => renameItem(scope, { item, id }))),
    async place(ref, side, siblingRef) {
      const { item, ancestors } = await locate(binding.scope, ref);
      const { item: sibling } = await locate(binding.scope, siblingRef);
      const container = ancestors.at(-1);
      if (!container || sibling.parentId !== container.id || sibling.id === item.id)
        throw new PleachError(
          'BadRequest',
          `${item.path} and ${sibling.path} are not two items of one container.`,
        );
      await binding.write((scope) =>
        placeChildren(scope, { container, ids: [item.name], side, sibling: sibling.name }),
      );
    },
    transition: async (item, transition, options) =>
      shown(
        (
          await binding.write((scope) =>
            transitionItem(scope, { item, transition, comment: options?.comment }),
          )
        ).context,
      ),
    share: async (item, { roles = {}, inherit }) =>
      binding.write((scope) =>
        share(scope, {
          item,
          inherit,
          entries: Object.entries(roles).map(([id, held]) => ({ id, roles: held })),
        }),
      ),
    constrain: async (item, types) =>
      binding.write((scope) => constrainTypes(scope, { item, to: types && { allowed: types.map(idOf) } })),

    mark: (ref, marker) =>
      changing(ref, (item) =>
        binding.write((scope) => setMarker(scope, { item, marker: idOf(marker), on: true })),
      ),
    unmark: (ref, marker) =>
      changing(ref, (item) =>
        binding.write((scope) => setMarker(scope, { item, marker: idOf(marker), on: false })),
      ),
    annotation: (item, { key }) =>
      structuredClone(own(demandItem(item).properties.annotations, key)) as never,
    annotate: (ref, { key }, value) =>
      changing(ref, (item) => binding.write((scope) => setAnnotation(scope, { item, key, value }))),
  };
}

/** Over HTTP unknown keys are ignored, since clients send whole replies back. In code one is a typing error. */
function checkFieldNames({ scope }: Binding, typeId: string, values: object): void {
  const fields = findType(scope.site.registry, typeId)?.fields;
  const unknown = fields && Object.keys(values).find((name) => !Object.hasOwn(fields, name));
  if (!fields || unknown === undefined) return;
  throw new PleachError(
    'BadRequest',
    `'${typeId}' has no field '${unknown}'. Its fields: ${listChoices(Object.keys(fields))}.`,
  );
}
