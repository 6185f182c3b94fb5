import type { Reply } from '../../http/reply.ts';
import type { Call, Route } from '../../http/route.ts';
import { type Sendable, sendFile } from '../../http/send-file.ts';
import { PleachError } from '../../kernel/errors.ts';
import { isObject, own } from '../../kernel/json.ts';
import { UPLOAD_TYPES } from '../../navigation/page-url.ts';
import { typeOf } from '../../schema/content-type.ts';
import { quote } from '../../schema/fault.ts';
import type { Field, Fields } from '../../schema/field.ts';
import { isFileKind } from '../../schema/field.ts';
import type { FileValue } from '../../schema/file-value.ts';
import { can, canReadField, demand } from '../../security/check.ts';
import { VIEW } from '../../security/permissions.ts';
import { ANONYMOUS } from '../../site/actor.ts';
import type { Site } from '../../site/site.ts';
import type { FullItem, Item } from '../../store/item.ts';

const READ = { method: 'GET', permission: VIEW } as const;

/** The segments are a field and a file name. The name only decorates the URL. */
export const downloadViews: readonly Route[] = [
  { ...READ, name: 'download', segments: 2, handle: (call) => sendField(call, { inline: false }) },
  { ...READ, name: 'display-file', segments: 2, handle: (call) => sendField(call, { inline: true }) },
  ...UPLOAD_TYPES.map((type) => ({
    ...READ,
    name: '',
    for: type,
    handle: (call: Call) => sendField(call, { inline: true }),
  })),
];

export function fileIn(item: FullItem, name: string): FileValue | undefined {
  const value = own(item.values, name);
  return isObject(value) && typeof value.blob === 'string' ? (value as unknown as FileValue) : undefined;
}

export function sendableOf({ instance }: Site, { blob, contentType, size }: FileValue): Sendable {
  return { contentType, size, etag: blob, read: (range) => instance.blobs.read(blob, range) };
}

/** Whether a shared cache may keep the field's value. */
export function isOpenToAll(site: Site, item: Item, field: Field): boolean {
  const visitor = { site, actor: ANONYMOUS };
  return can(visitor, VIEW, item) && canReadField(visitor, field, item);
}

function sendField(call: Call, { inline }: { inline: boolean }): Promise<Reply> {
  const { scope, context, request, segments } = call;
  const { item } = context;
  const { fields } = typeOf(scope.site.registry, item);
  const [name = mainFileField(fields)] = segments;
  if (name === undefined) throw new PleachError('NotFound', 'This item has no file to download.');

  const field = own(fields, name);
  if (field?.readPermission) demand(scope, field.readPermission, item);
  // Any other field could hold JSON that names someone else's blob.
  const file = field && isFileKind(field.kind) && fileIn(item, name);
  if (!file) throw new PleachError('NotFound', `This item has no file in a field ${quote(name)}.`);

  return sendFile(request, sendableOf(scope.site, file), {
    filename: file.filename || item.name,
    inline,
    caching: isOpenToAll(scope.site, item, field) ? 'public' : 'private',
  });
}

function mainFileField(fields: Fields): string | undefined {
  const files = Object.entries(fields).filter(([, field]) => isFileKind(field.kind));
  return (files.find(([, field]) => field.primary) ?? files[0])?.[0];
}
