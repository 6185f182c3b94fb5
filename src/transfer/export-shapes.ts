import { z } from 'zod';

const names = z.array(z.string());
const byUid = <T extends z.ZodType>(value: T): z.ZodDefault<z.ZodRecord<z.ZodString, T>> =>
  z.record(z.string(), value).default({} as never);

export const Metadata = z.object({
  _data_files_: names.transform((files) => [...new Set(files)]),
  default_page: byUid(
    z.object({ default_page: z.string().nullish(), default_page_uuid: z.string().nullish() }),
  ),
  ordering: byUid(z.int32().nullable()),
  local_roles: byUid(
    z.object({ local_roles: z.record(z.string(), names).optional(), block: z.unknown().optional() }),
  ),
  local_permissions: byUid(
    z.record(z.string(), z.object({ acquire: z.boolean().default(false), roles: names })),
  ),
});
export type Metadata = z.infer<typeof Metadata>;

const Step = z.looseObject({
  action: z.string().nullish(),
  actor: z.string().nullish(),
  comments: z.string().nullish(),
  review_state: z.string().nullish(),
  time: z.string().nullish(),
});

export const ItemData = z.looseObject({
  '@id': z.string(),
  '@type': z.string(),
  UID: z.string().regex(/^[\w-]{1,100}$/),
  layout: z.string().nullish(),
  review_state: z.string().nullish(),
  workflow_history: z.record(z.string(), z.array(Step)).nullish(),
  'exportimport.constrains': z
    .object({ locally_allowed_types: names.optional(), immediately_addable_types: names.optional() })
    .nullish(),
});
export type ItemData = z.infer<typeof ItemData>;

export const Principals = z.object({
  groups: z
    .array(
      z.object({
        groupid: z.string(),
        title: z.string().nullish(),
        description: z.string().nullish(),
        email: z.string().nullish(),
        roles: names.default([]),
        groups: names.default([]),
        principals: names.default([]),
      }),
    )
    .default([]),
  members: z
    .array(
      z.looseObject({
        username: z.string(),
        login_name: z.string().nullish(),
        password: z.string().nullish(),
        roles: names.default([]),
        groups: names.default([]),
      }),
    )
    .default([]),
});
export type Principals = z.infer<typeof Principals>;

export const Redirects = z.record(z.string(), z.string());

export const Relations = z.array(
  z.object({ from_uuid: z.string(), from_attribute: z.string(), to_uuid: z.string() }),
);
export type Relations = z.infer<typeof Relations>;

export const Translations = z.array(
  z.object({ canonical: z.string(), translations: z.record(z.string(), z.string()) }),
);
export type Translations = z.infer<typeof Translations>;

/** What an export has in place of the site's default language. */
export const DEFAULT_LANGUAGE = '##DEFAULT##';

/** A file or image field, as it sits in an item's data. */
export const BlobReference = z.object({
  blob_path: z.string(),
  filename: z.string().nullish(),
  'content-type': z.string().nullish(),
});

/** Keys of an item's data that aren't fields, or are derived from others. */
export const NOT_FIELDS: ReadonlySet<string> = new Set([
  ...Object.keys(ItemData.shape),
  '@components',
  'batching',
  'changeActor',
  'changeNote',
  'created',
  'creation_date',
  'exportimport.conversation',
  'exportimport.versions',
  'id',
  'is_folderish',
  'items',
  'items_total',
  'lock',
  'modification_date',
  'modified',
  'next_item',
  'parent',
  'previous_item',
  'type_title',
  'version',
  'working_copy',
  'working_copy_of',
]);
