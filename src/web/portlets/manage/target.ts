import type { Call } from '../../../http/route.ts';
import { listChoices, PleachError } from '../../../kernel/errors.ts';
import { titleOf } from '../../../navigation/titles.ts';
import { GROUPS } from '../../../portlets/assign.ts';
import { portletTypePoint } from '../../../portlets/definitions.ts';
import { type Place, SITE_CATEGORIES, type SitePlace } from '../../../portlets/places.ts';
import { findType } from '../../../schema/content-type.ts';
import { urlOf } from '../../../site/address.ts';
import { openVocabulary } from '../../../site/vocabularies.ts';
import type { PortletAssignment } from '../../../store/item.ts';
import { textOf } from '../../page.ts';

export const VIEW_NAME = 'manage-portlets';

/** Whose portlets the screen shows: the context's, or with `category` and `key` a type's or a group's. */
export function placeOf({ request, context }: Call): Place {
  const name = request.query.get('category');
  if (!name) return { category: 'context', item: context.item };
  const category = SITE_CATEGORIES.find((each) => each === name);
  const key = request.query.get('key');
  if (category && key) return { category, key };
  throw new PleachError(
    'BadRequest',
    `Give a key, and one of these categories: ${listChoices([...SITE_CATEGORIES])}.`,
  );
}

export function placeQuery(place: Place): Record<string, string> {
  return place.category === 'context' ? {} : { category: place.category, key: place.key };
}

/** Without a query, for forms that send theirs by GET. */
export function screenUrl({ scope, context }: Call, step = '', path = context.item.path): string {
  return `${urlOf(scope.address, path)}/@@${VIEW_NAME}${step && `/${step}`}`;
}

export function manageUrl(call: Call, place: Place, step = '', query: Record<string, string> = {}): string {
  const text = String(new URLSearchParams({ ...placeQuery(place), ...query }));
  return `${screenUrl(call, step)}${text && `?${text}`}`;
}

export async function headingFor(call: Call, place: Place): Promise<string> {
  const { t, context } = call;
  if (place.category === 'context') return t('Portlets of “{title}”', { title: titleOf(context.item) });
  const title = await placeTitle(call, place);
  return place.category === 'group'
    ? t('Portlets for the group “{title}”', { title })
    : t('Portlets for the type “{title}”', { title });
}

export async function placeTitle({ scope, context, t }: Call, { category, key }: SitePlace): Promise<string> {
  if (category === 'content_type') return t(findType(scope.site.registry, key)?.title ?? key);
  const groups = await openVocabulary(scope, GROUPS, context.item);
  return (await groups.byToken(key))?.title ?? key;
}

export function typeTitle({ scope, t }: Call, type: string): string {
  return t(scope.site.registry.get(portletTypePoint, type)?.title ?? type);
}

/** Its own heading, or else its type's title. */
export function portletTitle(call: Call, { type, settings }: PortletAssignment): string {
  return textOf(settings.header) || textOf(settings.name) || typeTitle(call, type);
}
