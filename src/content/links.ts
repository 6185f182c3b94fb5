import { isObject, own, toList } from '../kernel/json.ts';
import { decodePath, isWithin, pathFrom, segmentsOf } from '../kernel/paths.ts';
import { cleanBlocks, collectBlockLinks, mapObjects, mapOwnLinks } from '../schema/blocks.ts';
import { type Field, type Fields, fieldValue, isRelationKind } from '../schema/field.ts';
import { mapHtmlLinks } from '../schema/html.ts';
import { can } from '../security/check.ts';
import { VIEW } from '../security/permissions.ts';
import { pathOf } from '../site/address.ts';
import type { Scope } from '../site/scope.ts';
import type { Values } from '../store/item.ts';
import { readItems } from '../store/read-items.ts';
import type { Link } from '../store/write-items.ts';

/** The relation that Plone records for a link in text. */
export const REFERENCE = 'isReferencing';

/** And that from a working copy to its baseline. */
export const WORKING_COPY_OF = 'iterate-working-copy';

/** No UID is longer, and PostgreSQL can't index text of any length. */
const UID_LINK = /(?:^|\/)resolveuid\/([\w-]{1,100})(?![\w-])(.*)$/is;
const VIEW_SUFFIX = /\/@@|\/view(?=$|[?#])|[?#]/;

/** The UID in a stored link, and what follows it, such as `/@@images/image` or `#top`. */
export function parseUidLink(url: string): { uid: string; suffix: string } | undefined {
  const [, uid, suffix = ''] = UID_LINK.exec(url) ?? [];
  return uid === undefined ? undefined : { uid, suffix };
}

/** A value with `map` applied to each URL in it. */
export function mapLinks(field: Field, value: unknown, map: (url: string) => string): unknown {
  if (field.holds === 'link') return typeof value === 'string' ? map(value) : value;
  if (field.holds === 'blocks') return mapObjects(value, (object) => mapOwnLinks(object, map));
  if (field.kind !== 'RichText' || !isObject(value) || value.contentType !== 'text/html') return value;
  return { ...value, data: mapHtmlLinks(String(value.data), map) };
}

/** The stored form of a value: cleaned, and with each link to an item that the actor may view by UID. */
export async function storeLinks(scope: Scope, field: Field, given: unknown): Promise<unknown> {
  const value = field.holds === 'blocks' ? cleanBlocks(given) : given;
  const split = (url: string): { paths: string[]; suffix: string } => {
    const end = VIEW_SUFFIX.exec(url)?.index ?? url.length;
    return { paths: pathsNamedBy(scope, url.slice(0, end)), suffix: url.slice(end) };
  };

  const named = urlsIn(field, value).flatMap((url) => split(url).paths);
  if (named.length === 0) return value;
  const targets = await readItems(scope.db, scope.site.id, 'path', [...new Set(named)]);
  const uids = new Map(targets.filter((item) => can(scope, VIEW, item)).map((item) => [item.path, item.uid]));

  return mapLinks(field, value, (url) => {
    const { paths, suffix } = split(url);
    if (paths.length === 0) return url;
    const [uid] = paths.flatMap((path) => uids.get(path) ?? []);
    const link = uid ? { uid, suffix } : parseUidLink(url);
    return link ? `../resolveuid/${link.uid}${link.suffix}` : url;
  });
}

/** Every item that the values point at, by relation or by link, at any depth. */
export function linksIn(fields: Fields, values: Values): Link[] {
  const links = new Map<string, Link>();
  for (const name of Object.keys(values)) {
    const field = own(fields, name);
    if (!field) continue;
    visitTargets(field, fieldValue(field, values, name), (targetUid, isRelation) => {
      const link = { field: isRelation ? name : REFERENCE, targetUid };
      const key = `${link.field} ${targetUid}`;
      if (isRelation || !field.readPermission) links.set(key, link);
      else if (!links.has(key)) links.set(key, { ...link, protectedIn: name });
    });
  }
  return [...links.values()];
}

/** What a link may mean, the likelier first. A path may start with the site's id, as in `/Plone/news`. */
function pathsNamedBy({ site, address }: Scope, link: string): string[] {
  const sitePath = `/${site.name}`;
  const fromSite = isWithin(link, sitePath) ? decodePath(link.slice(sitePath.length)) : undefined;
  const paths = [pathOf(address, link), fromSite === undefined ? undefined : pathFrom(segmentsOf(fromSite))];
  return paths.filter((path) => path !== undefined);
}

function visitTargets(field: Field, value: unknown, found: (uid: string, isRelation: boolean) => void): void {
  if (value === null || value === undefined) return;
  if (isRelationKind(field.kind)) {
    for (const uid of toList(value)) found(String(uid), true);
  } else if (field.valueType || field.fields) {
    for (const [key, part] of Object.entries(value)) {
      const partField = field.valueType ?? field.fields?.[key];
      if (partField) visitTargets(partField, part, found);
    }
  } else {
    for (const url of urlsIn(field, value)) {
      const link = parseUidLink(url);
      if (link) found(link.uid, false);
    }
  }
}

function urlsIn(field: Field, value: unknown): string[] {
  const urls: string[] = [];
  const note = (url: string): string => {
    urls.push(url);
    return url;
  };
  if (field.holds === 'blocks') collectBlockLinks(value, note);
  else mapLinks(field, value, note);
  return urls;
}
