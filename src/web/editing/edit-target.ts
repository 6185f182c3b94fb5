import { demandAddable } from '../../content/containment.ts';
import { startingPoint } from '../../content/create.ts';
import type { DraftSubject } from '../../drafts/drafts.ts';
import { zoneOf } from '../../events/timing.ts';
import type { Call } from '../../http/route.ts';
import { pageUrlOf } from '../../navigation/page-url.ts';
import { titleOf } from '../../navigation/titles.ts';
import { type ContentType, typeOf } from '../../schema/content-type.ts';
import { formLayout } from '../../schema/form-layout.ts';
import { canReadField, canWriteField, type Guarded } from '../../security/check.ts';
import { urlOf } from '../../site/address.ts';
import type { FullItem, Values } from '../../store/item.ts';
import type { SchemaForm } from '../forms/schema-form.tsx';

/** What an add form or an edit form is about. */
export interface EditTarget extends SchemaForm, DraftSubject {
  readonly context: FullItem;
  readonly type: ContentType;
  /** The stored ones, or a new item's defaults. */
  readonly values: Values;
  readonly heading: string;
  /** Of the form. */
  readonly url: string;
  /** Where Cancel leads. */
  readonly returnUrl: string;
}

export function targetOfEdit(call: Call): EditTarget {
  const { scope, context, t } = call;
  const { item } = context;
  return {
    ...formOver(call, typeOf(scope.site.registry, item), item, { ...item.values, id: item.name }),
    heading: t('Edit “{title}”', { title: titleOf(item) }),
    url: `${urlOf(scope.address, item.path)}/@@edit`,
  };
}

export function targetOfAdd(call: Call): EditTarget {
  const { scope, context, segments, t } = call;
  const type = demandAddable(scope, context.item, segments[0] ?? '');
  const { guarded, defaults } = startingPoint(scope, context.item, type);
  return {
    ...formOver(call, type, guarded, defaults),
    newType: type.id,
    heading: t('Add {type}', { type: t(type.title) }),
    url: `${urlOf(scope.address, context.item.path)}/++add++${encodeURIComponent(type.id)}`,
  };
}

function formOver(
  call: Call,
  type: ContentType,
  guarded: Guarded,
  values: Values,
): Omit<EditTarget, 'heading' | 'url'> {
  const { scope, context } = call;
  const sections = formLayout(type, {
    form: guarded === context.item ? 'edit' : 'add',
    includes: (field) => canReadField(scope, field, guarded) && canWriteField(scope, field, guarded),
  });
  const returnUrl = pageUrlOf(scope, context.item);
  return { call, context: context.item, zone: zoneOf(scope.site, values), sections, type, values, returnUrl };
}
