import { demandAddable } from '../../content/containment.ts';
import { startingPoint } from '../../content/create.ts';
import type { DraftSubject } from '../../drafts/drafts.ts';
import { EVENT, zoneOf } from '../../events/timing.ts';
import type { Call } from '../../http/route.ts';
import { pageUrlOf } from '../../navigation/page-url.ts';
import { titleOf } from '../../navigation/titles.ts';
import { type ContentType, typeOf } from '../../schema/content-type.ts';
import { formLayout } from '../../schema/form-layout.ts';
import { canReadField, canWriteField, type Guarded } from '../../security/check.ts';
import { urlOf } from '../../site/address.ts';
import type { Scope } from '../../site/scope.ts';
import type { FullItem, Item, Values } from '../../store/item.ts';
import type { SchemaForm } from '../forms/schema-form.tsx';
import { urlOnSite } from '../return-url.ts';
import { withEventFields } from './event-fields.ts';
import { originalFor, otherLanguages, sharedValuesOf } from './translating.ts';

/** What an add form or an edit form is about. */
export interface EditTarget extends SchemaForm, DraftSubject {
  readonly context: FullItem;
  readonly type: ContentType;
  /** The rights on the item, or those that the new one will have. */
  readonly guarded: Guarded;
  /** The stored ones, or a new item's defaults. */
  readonly values: Values;
  readonly heading: string;
  /** Of the form. */
  readonly url: string;
  /** Where Cancel leads. */
  readonly returnUrl: string;
  /** The page of the site that opened the form and wants the editor back, after a save too. */
  readonly cameFrom?: string;
  /** The item in other languages. */
  readonly translations: readonly Item[];
  /** The one of those that is shown beside the form. */
  readonly beside?: Item;
}

export async function targetOfEdit(call: Call): Promise<EditTarget> {
  const { scope, context, request, t } = call;
  const { item } = context;
  const translations = await otherLanguages(scope, item);
  const beside = translations.find(({ uid }) => uid === request.query.get('beside'));
  const cameFrom = cameFromOf(call);
  return {
    ...formOver(call, typeOf(scope.site.registry, item), item, { ...item.values, id: item.name }),
    heading: t('Edit “{title}”', { title: titleOf(item) }),
    url: withQuery(formUrlOf(scope, { context: item }), { beside: beside?.uid, came_from: cameFrom }),
    cameFrom,
    returnUrl: cameFrom ?? pageUrlOf(scope, item),
    translations,
    beside,
  };
}

export async function targetOfAdd(call: Call): Promise<EditTarget> {
  const { scope, context, segments, t } = call;
  const type = demandAddable(scope, context.item, segments[0] ?? '');
  const { guarded, defaults } = startingPoint(scope, context.item, type);
  const original = await originalFor(call);
  const subject = { context: context.item, newType: type.id, translationOf: original?.uid };
  const cameFrom = cameFromOf(call);
  return {
    ...formOver(call, type, guarded, { ...defaults, ...(original && sharedValuesOf(scope, original)) }),
    ...subject,
    heading: original
      ? t('Translate “{title}”', { title: titleOf(original) })
      : t('Add {type}', { type: t(type.title) }),
    url: withQuery(formUrlOf(scope, subject), { came_from: cameFrom }),
    cameFrom,
    returnUrl: cameFrom ?? pageUrlOf(scope, original ?? context.item),
    translations: [],
    beside: original,
  };
}

export function formUrlOf({ address }: Scope, { context, newType, translationOf }: DraftSubject): string {
  const view = newType ? `++add++${encodeURIComponent(newType)}` : '@@edit';
  return withQuery(`${urlOf(address, context.path)}/${view}`, { translation_of: translationOf });
}

/** Undefined takes a parameter out. */
export function withQuery(url: string, parameters: Readonly<Record<string, string | undefined>>): string {
  const [path = '', present] = url.split('?');
  const query = new URLSearchParams(present);
  for (const [name, value] of Object.entries(parameters)) {
    if (value === undefined) query.delete(name);
    else query.set(name, value);
  }
  return query.size > 0 ? `${path}?${query}` : path;
}

function cameFromOf({ scope, request }: Call): string | undefined {
  return urlOnSite(scope.address, request.query.get('came_from'));
}

function formOver(
  call: Call,
  type: ContentType,
  guarded: Guarded,
  values: Values,
): SchemaForm & Pick<EditTarget, 'context' | 'type' | 'guarded' | 'values'> {
  const { scope, context } = call;
  const sections = formLayout(type.provides.includes(EVENT) ? withEventFields(type) : type, {
    form: guarded === context.item ? 'edit' : 'add',
    includes: (field) => canReadField(scope, field, guarded) && canWriteField(scope, field, guarded),
  });
  return { call, context: context.item, zone: zoneOf(scope.site, values), sections, type, guarded, values };
}
