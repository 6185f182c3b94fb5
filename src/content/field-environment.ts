import { isObject, toList } from '../kernel/json.ts';
import { storeFile, storeImage, type Upload } from '../media/store-file.ts';
import type { FieldEnvironment } from '../schema/convert.ts';
import { Fault, quote, wrongType } from '../schema/fault.ts';
import type { Field } from '../schema/field.ts';
import { isFileKind } from '../schema/field.ts';
import { can } from '../security/check.ts';
import { VIEW } from '../security/permissions.ts';
import type { Scope } from '../site/scope.ts';
import { readSetting, timeZone } from '../site/settings.ts';
import { vocabularyOrEmpty } from '../site/vocabularies.ts';
import type { Item } from '../store/item.ts';
import { readItems } from '../store/read-items.ts';
import { transformBlocks } from './block-transforms.ts';
import { storeLinks } from './links.ts';
import { findReferenced } from './locate.ts';

const NOT_BASE64 = /[^\w+/=\s-]/;

/** Lets the schema convert input for `context`: the item, or the container of one that is being added. */
export function fieldEnvironment(scope: Scope, context: Item): FieldEnvironment {
  return {
    timeZone: readSetting(scope.site, timeZone),
    vocabulary: (name) => vocabularyOrEmpty(scope, name, context),
    storeLinks: async (field, value) =>
      storeLinks(
        scope,
        field,
        field.holds === 'blocks' ? await transformBlocks(scope, context, 'store', value) : value,
      ),
    convertReference(field, input, previous) {
      const isFile = isFileKind(field.kind);
      return isFile
        ? convertFile(scope, field, input, previous)
        : convertRelations(scope, field, input, previous);
    },
  };
}

/** The previous targets that are closed or gone. They stay, since the actor can't have meant to remove them. */
export async function hiddenTargets(scope: Scope, previous: unknown): Promise<string[]> {
  const uids = toList(previous).map(String);
  const targets = await readItems(scope.db, scope.site.id, 'uid', uids);
  const seen = new Set(targets.filter((target) => can(scope, VIEW, target)).map((target) => target.uid));
  return uids.filter((uid) => !seen.has(uid));
}

/** Input never names a blob: without `data`, it is what a reply gave out, and the file stays as it is. */
async function convertFile(scope: Scope, field: Field, input: unknown, previous: unknown): Promise<unknown> {
  if (!isObject(input)) throw wrongType("an object with 'data', 'filename' and 'content-type'", input);
  if (input.data === undefined) {
    if (previous && ('download' in input || 'blob' in input)) return previous;
    throw new Fault('InvalidValue', { value: "An object without 'data'", expected: 'a file' });
  }
  const text = (value: unknown): string | undefined => (typeof value === 'string' ? value : undefined);
  const upload: Upload = {
    source: bytesOf(input.data, input.encoding),
    filename: text(input.filename),
    contentType: text(input['content-type'] ?? input.contentType),
  };
  return (field.kind === 'Image' ? storeImage : storeFile)(scope.site.instance.blobs, upload);
}

function bytesOf(data: unknown, encoding: unknown): Upload['source'] {
  if (data instanceof Uint8Array) return data;
  if (isObject(data) && Symbol.asyncIterator in data) return data as unknown as AsyncIterable<Uint8Array>;
  if (typeof data !== 'string') throw wrongType("text in 'data'", data);

  if (encoding === undefined || encoding === 'utf8' || encoding === 'utf-8') return Buffer.from(data);
  if (encoding !== 'base64')
    throw new Fault('InvalidValue', { value: quote(encoding), expected: 'base64 or utf-8' });
  if (NOT_BASE64.test(data)) throw new Fault('InvalidValue', { value: quote(data), expected: 'base64' });
  return Buffer.from(data, 'base64');
}

async function convertRelations(
  scope: Scope,
  field: Field,
  input: unknown,
  previous: unknown,
): Promise<unknown> {
  if (field.kind === 'RelationChoice') return convertRelation(scope, field, input, previous);
  if (!Array.isArray(input)) throw wrongType('a list', input);
  const uids = new Set<string>();
  for (const member of input) uids.add(await convertRelation(scope, field, member, previous));
  return [...uids];
}

async function convertRelation(
  scope: Scope,
  field: Field,
  input: unknown,
  previous: unknown,
): Promise<string> {
  const reference = isObject(input) ? (input.UID ?? input.uid ?? input['@id']) : input;
  if (typeof reference !== 'string') throw wrongType('a UID, a path or a URL', reference);
  if (toList(previous).includes(reference)) return reference;

  const target = await findReferenced(scope, reference);
  if (!target) throw new Fault('TargetNotFound', { value: quote(reference) });
  if (field.targetTypes && !field.targetTypes.includes(target.type)) {
    throw new Fault('WrongTargetType', { actual: target.type, accepted: field.targetTypes.join(', ') });
  }
  return target.uid;
}
