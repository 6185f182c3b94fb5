import { metadataPoint } from '../catalog/definitions.ts';
import { imagesOf } from '../catalog/summary.ts';
import type { LinkTargets } from '../content/link-targets.ts';
import { type JsonObject, own } from '../kernel/json.ts';
import { ROOT_PATH } from '../kernel/paths.ts';
import { formatInstant } from '../kernel/time.ts';
import { describeImage } from '../media/scales.ts';
import { siteScales } from '../media/settings.ts';
import { typeOf } from '../schema/content-type.ts';
import { urlOf } from '../site/address.ts';
import type { Scope } from '../site/scope.ts';
import type { Item } from '../store/item.ts';

type Column = (item: Item, scope: Scope, targets: LinkTargets) => unknown;

/** What Plone's catalog reports for dates that are not set. */
const FLOOR_DATE = '1969-12-31T00:00:00+00:00';
const CEILING_DATE = '2499-12-31T00:00:00+00:00';

const dateOr = (time: number | null, unset: string): string => (time === null ? unset : formatInstant(time));
const id: Column = (item, { site }) => item.name || site.name;
const typeTitle: Column = (item, { site, t }) => t(typeOf(site.registry, item).title);

/** The metadata that comes from the tree or depends on the request, and so isn't stored in the summary. */
const COMPUTED: Readonly<Record<string, Column>> = {
  id,
  getId: id,
  UID: (item) => item.uid,
  portal_type: (item) => item.type,
  Type: typeTitle,
  type_title: typeTitle,
  title: (item) => item.summary.title,
  Title: (item) => item.summary.title,
  description: (item) => item.summary.description,
  Description: (item) => item.summary.description,
  review_state: (item) => item.state,
  is_folderish: (item, { site }) => typeOf(site.registry, item).container,
  exclude_from_nav: (item) => item.excludeFromNav,
  created: (item) => formatInstant(item.created),
  CreationDate: (item) => formatInstant(item.created),
  modified: (item) => formatInstant(item.modified),
  ModificationDate: (item) => formatInstant(item.modified),
  effective: (item) => dateOr(item.effective, FLOOR_DATE),
  EffectiveDate: (item) => dateOr(item.effective, 'None'),
  expires: (item) => dateOr(item.expires, CEILING_DATE),
  ExpirationDate: (item) => dateOr(item.expires, 'None'),
  Date: (item) => formatInstant(item.effective ?? item.modified),
  Subject: (item) => item.summary.Subject ?? [],
  listCreators: (item) => item.summary.listCreators ?? [],
  getObjSize: (item) => item.summary.getObjSize ?? '0 KB',
  mime_type: (item) => item.summary.mime_type ?? 'text/plain',
  getPath: (item, { site }) => `/${site.name}${item.path === ROOT_PATH ? '' : item.path}`,
  getURL: (item, { address }) => urlOf(address, item.path),
  getIcon: (item) => ('image' in imagesOf(item) ? true : null),
  hasPreviewImage: (item) => ('preview_image' in imagesOf(item) ? true : null),
  getRemoteUrl: ({ summary: { getRemoteUrl: url } }, _scope, targets) =>
    typeof url === 'string' ? targets.resolve(url) : null,
  image_field: (item, _scope, targets) =>
    previewOf(item, targets)
      ? 'preview_image_link'
      : (['preview_image', 'image'].find((name) => name in imagesOf(item)) ?? ''),
  image_scales: imageScales,
};

const COMPUTED_BY_NAME = new Map(Object.entries(COMPUTED));

/** Stored for Pleach's own use. */
const INTERNAL = new Set(['preview_image_link', 'nextPreviousEnabled']);

/** The columns that `metadata_fields=_all` stands for. */
export function allColumns({ site }: Scope): string[] {
  const stored = site.registry.all(metadataPoint).map((column) => column.name);
  return [...new Set([...Object.keys(COMPUTED), ...stored.filter((name) => !INTERNAL.has(name))])];
}

/** Null for a column that is empty or unknown. */
export function columnValue(scope: Scope, targets: LinkTargets, item: Item, name: string): unknown {
  const compute = COMPUTED_BY_NAME.get(name);
  if (compute) return compute(item, scope, targets);
  const isPublic = scope.site.registry.get(metadataPoint, name) && !INTERNAL.has(name);
  return isPublic ? (own(item.summary, name) ?? null) : null;
}

/** The item's images with their scales, relative to the item, and its preview image if the actor may view that. */
export function imageScales(item: Item, { site, address }: Scope, targets: LinkTargets): JsonObject | null {
  const describe = (owner: Item, field: string): JsonObject[] => {
    const image = imagesOf(owner)[field];
    return image ? [{ ...describeImage(field, image, siteScales(site), { prefix: '', listing: true }) }] : [];
  };
  const scales = Object.keys(imagesOf(item)).map((field) => [field, describe(item, field)]);

  const preview = previewOf(item, targets);
  if (preview) {
    const basePath = urlOf(address, preview.path).slice(address.url.length);
    scales.push([
      'preview_image_link',
      describe(preview, 'image').map((image) => ({ ...image, base_path: basePath })),
    ]);
  }
  return scales.length > 0 ? Object.fromEntries(scales) : null;
}

function previewOf(item: Item, targets: LinkTargets): Item | undefined {
  const preview = targets.item(item.summary.preview_image_link as string | undefined);
  return preview && 'image' in imagesOf(preview) ? preview : undefined;
}
