import { transformBlocks } from '../content/block-transforms.ts';
import type { LinkTargets } from '../content/link-targets.ts';
import { mapLinks } from '../content/links.ts';
import { isObject, type JsonObject, toList } from '../kernel/json.ts';
import { describeImage } from '../media/scales.ts';
import { siteScales } from '../media/settings.ts';
import { vocabularyOf } from '../schema/convert.ts';
import { type Field, isListKind, type RichTextValue } from '../schema/field.ts';
import type { FileValue, ImageValue } from '../schema/file-value.ts';
import { textToQuotedHtml } from '../schema/html.ts';
import { outgoingBlocks, outgoingHtml } from '../schema/outgoing-html.ts';
import type { TermValue } from '../schema/vocabulary.ts';
import type { Scope } from '../site/scope.ts';
import { vocabularyOrEmpty } from '../site/vocabularies.ts';
import type { Item } from '../store/item.ts';
import { serializeBlocks } from './serialize-blocks.ts';
import { columnsFor, summarizeRelated } from './summary.ts';

export interface FieldOwner {
  readonly scope: Scope;
  readonly item: Item;
  readonly url: string;
  /** Loaded for the item's values. */
  readonly targets: LinkTargets;
}

/** A stored value in plone.restapi's form. It is a promise only where that takes a look-up or an add-on's code. */
export function serializeField(owner: FieldOwner, name: string, field: Field, value: unknown): unknown {
  if (value === null || value === '') return value;
  const { scope, targets, url } = owner;

  if (field.holds === 'blocks') {
    const blocks = targets.isEmpty
      ? outgoingBlocks(value)
      : serializeBlocks(scope, targets, outgoingBlocks(value));
    return transformBlocks(scope, owner.item, 'serialize', blocks);
  }
  if (field.holds === 'link') return mapLinks(field, value, targets.resolve);

  switch (field.kind) {
    case 'Choice':
      return serializeChoice(owner, field, value as TermValue);
    case 'RelationChoice':
      return relatedSummary(owner, value) ?? null;
    case 'RelationList':
      return toList(value).flatMap((uid) => relatedSummary(owner, uid) ?? []);
    default:
  }
  if (typeof value !== 'object') return value;

  if (field.kind === 'RichText') return serializeRichText(owner, field, value as RichTextValue);
  if (field.kind === 'File') return serializeFile(value as FileValue, `${url}/@@download/${name}`);
  if (field.kind === 'Image') {
    return describeImage(name, value as ImageValue, siteScales(scope.site), {
      prefix: `${url}/`,
      listing: false,
    });
  }
  return serializeParts(owner, name, field, value);
}

/** As in Plone, the data is always HTML, and the media type is that of what is stored. */
function serializeRichText({ targets }: FieldOwner, field: Field, value: RichTextValue): JsonObject {
  if (value.contentType === 'text/plain')
    return { 'content-type': value.contentType, data: textToQuotedHtml(value.data), encoding: 'utf-8' };

  const html = { data: outgoingHtml(value), contentType: 'text/html' };
  const { data } = mapLinks(field, html, targets.resolve) as RichTextValue;
  return { 'content-type': html.contentType, data, encoding: 'utf-8' };
}

function serializeFile({ contentType, filename, size }: FileValue, download: string): JsonObject {
  return { 'content-type': contentType, download, filename, size };
}

async function serializeChoice(
  { scope, item }: FieldOwner,
  field: Field,
  value: TermValue,
): Promise<unknown> {
  const vocabulary = await vocabularyOf(field, {
    vocabulary: (name) => vocabularyOrEmpty(scope, name, item),
  });
  const term = await vocabulary.byValue(value);
  return term ? { title: term.title, token: term.token } : value;
}

function relatedSummary({ scope, targets }: FieldOwner, uid: unknown): JsonObject | undefined {
  const target = targets.item(String(uid));
  return target && summarizeRelated(scope, targets, target, columnsFor(scope, ['UID']));
}

function serializeParts(owner: FieldOwner, name: string, field: Field, value: object): unknown {
  const partOf = (key: string): Field | undefined => field.valueType ?? field.fields?.[key];
  const isPlain = field.valueType
    ? field.valueType.kind === 'TextLine' && !field.valueType.holds
    : !field.fields;
  if (isPlain || isListKind(field.kind) === isObject(value)) return value;

  const parts = Object.entries(value).map(async ([key, part]) => {
    const partField = partOf(key);
    return [key, partField ? await serializeField(owner, name, partField, part) : part] as const;
  });
  return Promise.all(parts).then((entries) =>
    Array.isArray(value) ? entries.flatMap(([, part]) => part ?? []) : Object.fromEntries(entries),
  );
}
