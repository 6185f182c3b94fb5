import { isObject, type JsonObject, own } from '../../../kernel/json.ts';

const TYPES: Readonly<Record<string, string>> = { Topic: 'Collection', 'Large Plone Folder': 'Folder' };

/** Archetypes' names, which an export keeps unless it was made “for migration”. */
const FIELDS: Readonly<Record<string, string>> = {
  allowDiscussion: 'allow_discussion',
  contactEmail: 'contact_email',
  contactName: 'contact_name',
  contactPhone: 'contact_phone',
  effectiveDate: 'effective',
  endDate: 'end',
  eventUrl: 'event_url',
  excludeFromNav: 'exclude_from_nav',
  expirationDate: 'expires',
  imageCaption: 'image_caption',
  startDate: 'start',
  subject: 'subjects',
  tableContents: 'table_of_contents',
};

const LISTINGS: Readonly<Record<string, readonly string[]>> = {
  album_view: ['atct_album_view', 'folder_album_view', 'thumbnail_view'],
  full_view: ['all_content', 'folder_full_view'],
  listing_view: [
    'atct_topic_view',
    'collection_view',
    'folder_listing',
    'folder_listing_view',
    'standard_view',
  ],
  summary_view: ['folder_summary_view'],
  tabular_view: ['folder_tabular_view'],
};

/** `exportimport.constrains` says the same. */
const CONSTRAINT_FIELDS = ['constrainTypesMode', 'immediatelyAddableTypes', 'locallyAllowedTypes'];

/** An item from Plone 4 or earlier, in today's names. A newer one stays as it is. */
export function modernized(old: JsonObject, warn: (message: string) => void): JsonObject {
  const isArchetype = 'excludeFromNav' in old || 'effectiveDate' in old;
  const kept = Object.entries(old).filter(([name]) => !CONSTRAINT_FIELDS.includes(name));
  const item = Object.fromEntries(
    kept.map(([name, value]) => [(isArchetype && own(FIELDS, name)) || name, value]),
  );

  const type = own(TYPES, String(old['@type']));
  if (type) {
    warn(`This ${old['@type']} became a ${type}.`);
    item['@type'] = type;
  }
  const layout = Object.keys(LISTINGS).find((name) => LISTINGS[name]?.includes(String(item.layout)));
  if (layout) item.layout = layout;
  return old['@type'] === 'Topic' ? fromTopic(item) : item;
}

function fromTopic({ acquireCriteria, limitNumber, itemCount, customView, ...item }: JsonObject): JsonObject {
  return {
    ...item,
    query: parsedQuery(item.query),
    ...(limitNumber && itemCount ? { limit: itemCount } : {}),
    ...(customView ? { layout: 'tabular_view' } : {}),
    // Collections can't do this, so the importer keeps it out of sight and says so.
    ...(acquireCriteria ? { acquireCriteria } : {}),
  };
}

/** A Topic's criteria come as JSON inside the JSON. */
function parsedQuery(query: unknown): unknown {
  if (typeof query !== 'string') return query;
  try {
    const parsed: unknown = JSON.parse(query);
    return Array.isArray(parsed) && parsed.every(isObject) ? parsed : query;
  } catch {
    return query;
  }
}
