import { threadsBelow } from '../../comments/conversation.ts';
import { linksIn, REFERENCE } from '../../content/links.ts';
import { type JsonObject, own } from '../../kernel/json.ts';
import { formatInstant } from '../../kernel/time.ts';
import { languageByPath } from '../../multilingual/languages.ts';
import { portletTypePoint } from '../../portlets/definitions.ts';
import { typeOf } from '../../schema/content-type.ts';
import { withDefaults } from '../../schema/parse-values.ts';
import { urlOf } from '../../site/address.ts';
import type { Scope } from '../../site/scope.ts';
import { defaultLanguage, readSetting } from '../../site/settings.ts';
import { listAliases } from '../../store/aliases.ts';
import { type Comment, commentsOn } from '../../store/comments.ts';
import type { FullItem, PortletAssignment } from '../../store/item.ts';
import { freeRelations } from '../../store/relations.ts';
import { translatedItems } from '../../store/translations.ts';
import type { Link } from '../../store/write-items.ts';
import { CLOSED_COMMENTS, HELD_COMMENTS } from '../export-shapes.ts';
import { keyOf } from './export-item.ts';
import { exportValues } from './export-values.ts';

/** Gathers, item by item, the facts that an export keeps outside the items. */
export class SideFiles {
  readonly #scope: Scope;
  readonly #uids = new Set<string>();
  readonly #foldersByDefaultPage = new Map<number, string>();
  readonly #relations: { from_uuid: string; from_attribute: string; to_uuid: string }[] = [];
  readonly #discussions: JsonObject = {};
  readonly #portlets: JsonObject[] = [];
  readonly #metadata = {
    __version__: '1.0.0',
    _data_files_: [] as string[],
    _blob_files_: [] as string[],
    default_page: {} as JsonObject,
    ordering: {} as JsonObject,
    local_roles: {} as JsonObject,
    local_permissions: {} as JsonObject,
    relations: [],
  };

  constructor(scope: Scope) {
    this.#scope = scope;
  }

  /** Parents come first. */
  async note(item: FullItem, blobPaths: readonly string[]): Promise<void> {
    const { db, site } = this.#scope;
    this.#noteMetadata(item, blobPaths);
    this.#uids.add(item.uid);
    const links = linksIn(typeOf(site.registry, item).fields, item.values);
    for (const { field, targetUid } of links.sort(inFixedOrder)) {
      this.#relations.push({ from_uuid: item.uid, from_attribute: field, to_uuid: targetUid });
    }
    const comments = await commentsOn(db, item.id);
    if (comments.length > 0) this.#discussions[item.uid] = conversation(item, comments);
    if (item.properties.portlets) this.#portlets.push(portletsOf(this.#scope, item));
  }

  /** By their paths in the export. */
  async files(): Promise<Record<string, unknown>> {
    const { db, site } = this.#scope;
    const free = (await freeRelations(db, site.id)).map(({ sourceUid, name, targetUid }) => ({
      from_uuid: sourceUid,
      from_attribute: name,
      to_uuid: targetUid,
    }));
    const withSite = (path: string): string => `/${site.name}${path === '/' ? '' : path}`;
    const aliases = await listAliases(db, site.id, {});
    return {
      'relations.json': [...this.#relations, ...free].filter(({ to_uuid: target }) => this.#uids.has(target)),
      'redirects.json': Object.fromEntries(
        aliases.map(({ path, target }) => [withSite(path), withSite(target)]),
      ),
      'translations.json': await translations(this.#scope),
      'discussions.json': this.#discussions,
      'portlets.json': this.#portlets,
      'content/__metadata__.json': this.#metadata,
    };
  }

  #noteMetadata(item: FullItem, blobPaths: readonly string[]): void {
    const metadata = this.#metadata;
    const key = keyOf(item);
    const { localRoles, blockInheritance, permissions } = item.rules;
    metadata._data_files_.push(`${key}/data.json`);
    metadata._blob_files_.push(...blobPaths);
    if (item.parentId !== null) metadata.ordering[key] = item.position;
    if (localRoles || blockInheritance) {
      metadata.local_roles[key] = { local_roles: localRoles, block: blockInheritance ? 1 : undefined };
    }
    if (permissions) metadata.local_permissions[key] = permissions;

    if (item.defaultPageId !== undefined) this.#foldersByDefaultPage.set(item.defaultPageId, key);
    const folder = this.#foldersByDefaultPage.get(item.id);
    if (folder) metadata.default_page[folder] = { default_page: item.name, default_page_uuid: item.uid };
  }
}

/** A relation field keeps its order. That of fields and of links in text depends on how the item was saved. */
function inFixedOrder(a: Link, b: Link): number {
  const [one, other] =
    a.field === REFERENCE && b.field === REFERENCE ? [a.targetUid, b.targetUid] : [a.field, b.field];
  return one < other ? -1 : Number(one > other);
}

function conversation(item: FullItem, comments: readonly Comment[]): JsonObject {
  const url = (id: number): string => `${item.path === '/' ? '' : item.path}/@comments/${id}`;
  const held = new Set<number | null>();
  const [open, waiting]: [JsonObject[], JsonObject[]] = [[], []];
  for (const comment of threadsBelow(comments, null)) {
    const { id, parentId, pending } = comment;
    if (pending || held.has(parentId)) held.add(id);
    (held.has(id) ? waiting : open).push({
      '@id': url(id),
      '@parent': parentId === null ? null : url(parentId),
      '@type': 'Discussion Item',
      comment_id: String(id),
      in_reply_to: parentId === null ? null : String(parentId),
      text: { data: comment.text, 'mime-type': 'text/plain' },
      author_name: comment.authorName,
      author_username: comment.authorId,
      creation_date: formatInstant(comment.created),
      modification_date: formatInstant(comment.modified),
      user_notification: comment.notify === 1,
      review_state: pending ? 'pending' : undefined,
    });
  }
  return {
    items: open,
    items_total: open.length,
    [HELD_COMMENTS]: waiting.length > 0 ? waiting : undefined,
    [CLOSED_COMMENTS]: item.values.allow_discussion === true ? undefined : true,
  };
}

function portletsOf({ site, address }: Scope, item: FullItem): JsonObject {
  const assignment = ({ type, visible, hiddenByImport, settings }: PortletAssignment): JsonObject => {
    const fields = site.registry.get(portletTypePoint, type)?.fields ?? {};
    const values = { ...settings, ...withDefaults(fields, settings) };
    // Here a relation is the UID of its target.
    return {
      type,
      visible: hiddenByImport ?? visible,
      assignment: { ...values, ...exportValues(fields, values, () => '') },
    };
  };
  const columns = Object.entries(item.properties.portlets ?? {});
  const filled = columns.filter(([, { assignments }]) => assignments.length > 0);
  return {
    '@id': urlOf(address, item.path),
    UID: keyOf(item),
    portlets: Object.fromEntries(
      filled.map(([manager, { assignments }]) => [manager, assignments.map(assignment)]),
    ),
    blocked_status: columns.flatMap(([manager, { blocking = {} }]) =>
      Object.keys(blocking)
        .sort()
        .map((category) => ({ manager, category, status: own<string>(blocking, category) })),
    ),
  };
}

/** The one in the site's language stands for each group. */
async function translations({ db, site }: Scope): Promise<JsonObject[]> {
  const groups = new Map<string, (readonly [language: string, uid: string])[]>();
  for (const item of await translatedItems(db, site.id)) {
    groups.set(item.group, [...(groups.get(item.group) ?? []), [languageByPath(item), item.uid]]);
  }
  const main = readSetting(site, defaultLanguage);
  return [...groups.values()].flatMap((members) => {
    const canonical = members.find(([language]) => language === main) ?? members[0];
    const others = members.filter((member) => member !== canonical);
    return others.length > 0 ? { canonical: canonical?.[1], translations: Object.fromEntries(others) } : [];
  });
}
