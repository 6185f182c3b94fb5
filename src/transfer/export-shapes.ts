import { z } from 'zod';

/** An item's markers and annotations. Plone ignores the keys that start with `pleach.`, and Pleach reads them back. */
export const OWN_PROPERTIES = 'pleach.properties';
/** True on the root folder of the site's default language. */
export const MAIN_LANGUAGE = 'pleach.default_language';
/** Holds a hash that Plone can't check. */
export const OWN_PASSWORD = 'pleach.password';
/** A hash in Plone's form that no password has. Plone would take any other text for the password itself. */
export const NO_PASSWORD = `{SSHA}${'A'.repeat(36)}`;
/** Comments that wait for review, with all below them. Plone would publish them if they stood among the others. */
export const HELD_COMMENTS = 'pleach.held';
/** True on a conversation that its item doesn't show. */
export const CLOSED_COMMENTS = 'pleach.closed';
/** Where an item's annotations, or a user's properties, keep the values that fit no field. */
export const UNPLACED_VALUES = 'pleach.unplaced_values';

const anyValues = z.record(z.string(), z.unknown());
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
  ).transform(withSharedValues),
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
  '@type': z.string().min(1),
  UID: z.string().regex(/^[\w-]{1,100}$/),
  layout: z.string().nullish(),
  review_state: z.string().nullish(),
  workflow_history: z.record(z.string(), z.array(Step)).nullish(),
  'exportimport.constrains': z
    .object({ locally_allowed_types: names.optional(), immediately_addable_types: names.optional() })
    .nullish(),
  'exportimport.versions': z.record(z.string(), anyValues).nullish(),
  [OWN_PROPERTIES]: z.object({ markers: names.optional(), annotations: anyValues.optional() }).nullish(),
  [MAIN_LANGUAGE]: z.boolean().nullish(),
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
        [OWN_PASSWORD]: z.string().nullish(),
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

const commentId = z.union([z.string(), z.number()]).transform(String);

const CommentData = z.object({
  comment_id: commentId,
  in_reply_to: commentId.nullish(),
  text: z
    .union([z.string(), z.object({ data: z.string().nullish(), 'mime-type': z.string().nullish() })])
    .nullish(),
  author_name: z.string().nullish(),
  author_username: z.string().nullish(),
  creation_date: z.string().nullish(),
  modification_date: z.string().nullish(),
  user_notification: z.boolean().nullish(),
  review_state: z.string().nullish(),
});
export type CommentData = z.infer<typeof CommentData>;

export const Discussions = z.record(
  z.string(),
  z.object({
    items: z.array(CommentData).default([]),
    [HELD_COMMENTS]: z.array(CommentData).default([]),
    [CLOSED_COMMENTS]: z.boolean().default(false),
  }),
);
export type Discussions = z.infer<typeof Discussions>;

const Blockings = z.array(z.object({ manager: z.string(), category: z.string(), status: z.string() }));

export const PortletPlaces = z.array(
  z.object({
    UID: z.string(),
    portlets: z
      .record(
        z.string(),
        z.array(
          z.object({
            type: z.string(),
            visible: z.boolean().default(true),
            assignment: anyValues.default({}),
          }),
        ),
      )
      .default({}),
    blocked_status: Blockings.default([]),
    /** What older exports call `blocked_status`. */
    blacklist_status: Blockings.default([]),
  }),
);
export type PortletPlaces = z.infer<typeof PortletPlaces>;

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

/** Nearly every item has an owner, and few differ. Equal values become one object, which saves memory. */
function withSharedValues<T>(record: Record<string, T>): Record<string, T> {
  const seen = new Map<string, T>();
  for (const [key, value] of Object.entries(record)) {
    const text = JSON.stringify(value);
    record[key] = seen.get(text) ?? value;
    if (!seen.has(text)) seen.set(text, value);
  }
  return record;
}
