import { createHash } from 'node:crypto';
import type { Content, Field, Site } from '../../../index.ts';
import { dig, isObject, type JsonObject, objectAt } from '../json.ts';
import { feed } from './pipelines.ts';
import type { Plan } from './plan.ts';
import { preprocess } from './preprocess.ts';
import { isSecret, openFields } from './schema.ts';

type ItemText = Awaited<ReturnType<Site['content']['text']>>;

/** It differs once anything has changed that can change without an event of the item's own. */
export function stampOf(site: Site, item: Content): string {
  const facts = [item.path, item.state, item.modified, site.content.viewers(item)];
  return createHash('sha256').update(JSON.stringify(facts)).digest('base64url').slice(0, 16);
}

/** The part of a document that Pleach searches. No preprocessing touches it, and any of its indexes takes it. */
export function ownPart(site: Site, item: Content, text: ItemText, { schemas }: Plan): JsonObject {
  const labels = Object.entries(schemas.get(item.type) ?? {})
    .filter(([, field]) => field.searchable && !isSecret(field))
    .flatMap(([name, field]) => labelsIn(field, item.values[name], false));
  const segments = item.path.split('/').filter(Boolean);
  return {
    uid: item.uid,
    path: item.path,
    within: ['/', ...segments.map((_segment, place) => `/${segments.slice(0, place + 1).join('/')}`)],
    viewers: site.content.viewers(item),
    stamp: stampOf(site, item),
    title: text.title.normalize('NFC'),
    description: text.description.normalize('NFC'),
    text: [text.body, ...labels, ...text.files.map((file) => file.text)].map((each) => each.normalize('NFC')),
  };
}

/** The item's JSON, preprocessed, in the shapes of the mapping, and with what its pipelines need. */
export async function mappedPart(
  site: Site,
  item: Content,
  text: ItemText,
  { plan, readsAttachments }: { plan: Plan; readsAttachments: boolean },
): Promise<JsonObject> {
  const json = await openJson(site, item, plan);
  json['@components'] = {
    blocks_plaintext: text.body,
    collectiveelastic: {
      catalog_rid: item.uid,
      allowedRolesAndUsers: site.content.viewers(item),
      section_id: item.path.split('/')[1] ?? '',
    },
  };
  preprocess(json, openFields(plan.schemas, item.type), plan.preprocessings);

  const textOf = (field: string): string =>
    plan.schemas.get(item.type)?.[field]?.kind === 'RichText'
      ? text.body
      : (text.files.find((file) => file.field === field)?.text ?? '');
  const document = Object.fromEntries(
    Object.entries(json).map(([key, value]) => [key, fitted(value, objectAt(plan.properties, key))]),
  );
  for (const pipeline of plan.pipelines)
    Object.assign(document, await feed(pipeline, json, { site, item, textOf, readsAttachments }));
  return document;
}

/** A job reads as the system, but the document is for all who may view this item, and perhaps no other. */
async function openJson(site: Site, item: Content, { schemas }: Plan): Promise<JsonObject> {
  const json = structuredClone(await site.content.serialize(item));
  for (const [name, field] of Object.entries(schemas.get(item.type) ?? {})) {
    if (isSecret(field)) delete json[name];
    else if (field.kind.startsWith('Relation')) json[name] = referenceTo(json[name]);
  }
  for (const name of ['parent', 'next_item', 'previous_item', 'working_copy', 'working_copy_of'])
    json[name] = referenceTo(json[name]);
  return json;
}

function referenceTo(summary: unknown): unknown {
  if (Array.isArray(summary)) return summary.map(referenceTo);
  return isObject(summary) && '@id' in summary ? { '@id': summary['@id'], UID: summary.UID } : summary;
}

/** A mapping may expect a term where there is a token, or text where there is a term or other JSON. */
function fitted(value: unknown, mapping: JsonObject): unknown {
  if (value === null) return value;
  if (Array.isArray(value)) return value.map((member) => fitted(member, mapping));
  if (!isObject(value)) return dig(mapping, 'properties', 'token') ? { token: value } : value;
  const takesText = mapping.type === 'text' || mapping.type === 'keyword';
  return takesText ? (value.token ?? JSON.stringify(value)) : value;
}

/** What the catalog searches beside an item's prose: tags, numbers, file names and the parts of objects. */
function labelsIn(field: Field | undefined, value: unknown, isPart = true): string[] {
  if (field && (isSecret(field) || field.holds === 'blocks' || field.kind === 'RichText')) return [];
  if (Array.isArray(value)) return value.flatMap((member) => labelsIn(field?.valueType, member));
  if (!isObject(value))
    return typeof value === 'number' || (isPart && typeof value === 'string') ? [String(value)] : [];
  if (field?.kind === 'File' || field?.kind === 'Image') return [String(value.filename)];
  return Object.entries(value).flatMap(([name, part]) =>
    labelsIn(field?.fields?.[name] ?? field?.valueType, part),
  );
}
